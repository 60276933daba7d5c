import type { BookDocument } from '../../contract/book.ts';
import type { MarketOptions } from '../../contract/market.ts';
import { readBookFile } from '../../formats/book-file.ts';
import { checkMapping } from '../../formats/preview.ts';
import type { SourceFile } from '../../formats/source-file.ts';

interface Input {
  readonly file: SourceFile;
  readonly options: Pick<MarketOptions, 'columns' | 'dateOrder' | 'decimal' | 'firstRow'>;
}

export async function run({ file, options }: Input): Promise<BookDocument> {
  await checkMapping(file, ['book'], options);
  return readBookFile(file, options);
}
