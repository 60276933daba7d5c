import { type ClosesFile, type ClosesOptions, readClosesFile } from '../../formats/closes-file.ts';
import type { SourceFile } from '../../formats/source-file.ts';

export function run({ file, options }: { file: SourceFile; options: ClosesOptions }): Promise<ClosesFile> {
  return readClosesFile(file, options);
}
