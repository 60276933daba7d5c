import { z } from 'zod';
import type { BOOK_CALLS } from '../../contract/book.ts';
import { within } from '../../engine/input-error.ts';
import { checkPosition } from '../../engine/instruments/instrument.ts';
import type { Book } from '../../engine/instruments/position.ts';
import { currencyWarnings } from '../../engine/risk/currencies.ts';
import { parseBook, parseMarket } from '../../formats/documents.ts';
import { sliceBook } from '../analysis/slice-book.ts';
import { type Handlers, nameFromFile, type Resources, toSourceFile } from './service.ts';

const emptyBook = z.strictObject({ positions: z.tuple([]) });

/** A file with no positions is a mistake, but a book that is being edited may have none. */
function checkedBook(value: unknown, name: string): Book {
  if (emptyBook.safeParse(value).success) return { positions: [] };
  const book = parseBook(value, name);
  within(name, () => book.positions.forEach((position) => checkPosition(position)));
  return book;
}

export function bookService({ documents, runner }: Resources): Handlers<typeof BOOK_CALLS> {
  return {
    async importBook({ file, options }, control) {
      const [document] = await runner.run('readBook', [{ file: toSourceFile(file), options }], control);
      return documents.add('book', nameFromFile(file), document);
    },

    async readPositions({ text, options }, control) {
      const file = { name: 'Pasted rows', bytes: Buffer.from(text) };
      const [document] = await runner.run('readBook', [{ file, options }], control);
      return document;
    },

    checkBook(input) {
      const book = checkedBook(input.book, 'Positions');
      const market = input.market === undefined ? undefined : parseMarket(input.market, 'Market');
      return { warnings: market ? currencyWarnings({ market, book }) : [] };
    },

    createBook: ({ name, book }) =>
      documents.add('book', name, { book: checkedBook(book, name), warnings: [] }),

    saveBook({ id, revision, book, assumptions }) {
      const stored = documents.get(id, 'book');
      const body = {
        ...stored.body,
        book: checkedBook(book, stored.name),
        ...(assumptions && { assumptions }),
      };
      return documents.replace({ ...stored, revision, body });
    },

    async valuePositions({ market, book, dynamics }, control) {
      const request = { market: parseMarket(market, 'Market'), book: parseBook(book, 'Book'), dynamics };
      return (await runner.run('valuePositions', sliceBook(request), control)).flat();
    },
  };
}
