import { InputError } from '../../engine/input-error.ts';
import type { Book } from '../../engine/instruments/position.ts';
import { listed, quoted, rowsNamed } from '../wording.ts';
import { assembleBook, type BookEntry } from './assemble-book.ts';
import type { BookTable } from './book-columns.ts';
import { readPositionRow, type AssumedField, type AssumedTerms, type Guess } from './position-row.ts';
import { refuseUnreadHeadings } from './unread-terms.ts';

/** A term that the file left out, and the usual value that some positions were given. */
export interface Assumption {
  readonly field: AssumedField;
  readonly value: string | number;
  readonly ids: readonly string[];
}

export interface BookFile {
  readonly book: Book;
  readonly assumptions: readonly Assumption[];
  /** What the file holds that may carry equity risk, but is not in the book. Absent if there is none. */
  readonly omitted?: readonly string[];
  /** These include each assumption, in words. */
  readonly warnings: string[];
}

const GUESSES: Record<Guess, string> = {
  shares: "a name that is not the underlying's has no option's terms, and is taken for its shares.",
  long: 'the side is blank, and is taken as long.',
  root: "the option's root is not the underlying beside it, and is taken as an underlying of its own.",
};

function gatherAssumptions({ positions }: Book, assumed: readonly AssumedTerms[]): Omit<BookFile, 'book'> {
  const each = positions.flatMap((position, i) =>
    Object.entries(assumed[i]).map(([field, value]) => ({ field: field as AssumedField, value, position })),
  );
  const groups = [...Map.groupBy(each, ({ field, value }) => `${field} ${value}`).values()];
  return {
    assumptions: groups.map((group) => ({
      field: group[0].field,
      value: group[0].value,
      ids: group.map(({ position }) => position.id),
    })),
    warnings: groups.map((group) => {
      const [{ field, value }] = group;
      const underlyings = listed([...new Set(group.map(({ position }) => position.underlying))]);
      const count = `${group.length} ${group.length === 1 ? 'option' : 'options'}`;
      return `Assumed ${field} ${value} for ${count} on ${underlyings}. A column headed "${field}" overrides it.`;
    }),
  };
}

/** A column of multipliers is easily filled down over the shares. */
function multipliedShares({ positions }: Book): string[] {
  const multiplied = positions.filter(({ kind, multiplier = 1 }) => kind === 'stock' && multiplier !== 1);
  const named = multiplied.map(
    ({ underlying, quantity, multiplier }) => `${quantity} ${underlying} × ${multiplier}`,
  );
  return named.length > 0
    ? [
        `Shares have a multiplier, and it is applied: ${listed(named)}. Clear it if it is meant for the options.`,
      ]
    : [];
}

/** A broker's statement may hold several tables, such as one of shares and one of options. */
export function readBook(tables: readonly BookTable[]): BookFile {
  const entries: BookEntry[] = [];
  const assumed: AssumedTerms[] = [];
  const captions: number[] = [];
  const others: string[] = [];
  const omitted: string[] = [];
  const guesses: { guess: Guess; line: number }[] = [];
  for (const table of tables) {
    refuseUnreadHeadings(table);
    for (const row of table.body) {
      const read = readPositionRow(table, row);
      if (read.is === 'caption') captions.push(row.line);
      else if (read.is === 'position') {
        entries.push({ place: table.place(row), value: read.terms });
        assumed.push(read.assumed);
        for (const guess of read.guesses) guesses.push({ guess, line: row.line });
      } else {
        const named = `${quoted(read.name)} (row ${row.line})`;
        others.push(named);
        if (read.is === 'derivative') omitted.push(named);
      }
    }
  }
  if (entries.length === 0)
    throw new InputError(`${tables[0].sheet.name}: holds no shares or options. Export it again.`);

  const book = assembleBook(entries);
  const { assumptions, warnings } = gatherAssumptions(book, assumed);
  const unused = [...new Set(tables.flatMap((table) => table.unusedHeadings()))];
  if (others.length > 0)
    warnings.push(`Left out what is not a share or an equity option: ${listed(others)}.`);
  for (const [guess, own] of Map.groupBy(guesses, ({ guess }) => guess))
    warnings.push(`In ${rowsNamed(own.map(({ line }) => line))}, ${GUESSES[guess]}`);
  warnings.push(...multipliedShares(book));
  if (captions.length > 0) warnings.push(`Passed over text and totals in ${rowsNamed(captions)}.`);
  if (unused.length > 0) warnings.push(`These columns were not used: ${listed(unused.map(quoted))}.`);
  return { book, assumptions, ...(omitted.length > 0 && { omitted }), warnings };
}
