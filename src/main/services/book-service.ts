import { z } from 'zod';
import type { BOOK_CALLS } from '../../contract/book.ts';
import { InputError, within } from '../../engine/input-error.ts';
import { checkPosition } from '../../engine/instruments/check-position.ts';
import type { Book } from '../../engine/instruments/position.ts';
import { currencyWarnings } from '../../engine/risk/currencies.ts';
import { parseBook, parseMarket } from '../../formats/documents.ts';
import { firstRepeat } from '../../formats/schemas/fields.ts';
import { sliceBook } from '../analysis/slice-book.ts';
import type { Resources } from '../resources.ts';
import { type Handlers, nameFromFile, toSourceFile } from './service.ts';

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

    saveBook({ id, revision, book, keep = { first: 0, last: 0 }, assumptions, omitted }) {
      const stored = documents.get(id, 'book');
      const held = stored.body.book.positions;
      const changed = checkedBook(book, stored.name).positions;
      const positions = [...held.slice(0, keep.first), ...changed, ...held.slice(held.length - keep.last)];
      // After another window's edit, what is kept means nothing, and the store says so.
      const repeat =
        revision === stored.revision ? firstRepeat(positions.map((position) => position.id)) : -1;
      if (repeat >= 0)
        throw new InputError(`${stored.name}: the name "${positions[repeat].id}" is taken. Choose another.`);
      const body = {
        ...stored.body,
        book: { positions },
        ...(assumptions && { assumptions }),
        ...(omitted && { omitted }),
      };
      return documents.replace({ ...stored, revision, body });
    },

    async valuePositions({ market, book, dynamics }, control) {
      const request = { market: parseMarket(market, 'Market'), book: parseBook(book, 'Book'), dynamics };
      return (await runner.run('valuePositions', sliceBook(request), control)).flat();
    },
  };
}
