import type { TablePreview } from '../../contract/market.ts';
import { type PreviewKind, previewTable } from '../../formats/preview.ts';
import type { SourceFile } from '../../formats/source-file.ts';
import type { TableOptions } from '../../formats/table/table.ts';

export function run({
  file,
  kind,
  options,
}: {
  file: SourceFile;
  kind: PreviewKind;
  options: TableOptions;
}): Promise<TablePreview> {
  return previewTable(file, kind, options);
}
