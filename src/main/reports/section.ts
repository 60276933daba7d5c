import { fixed, moneyDecimals } from '../../contract/numbers.ts';
import type { OutputCell } from '../../formats/write-table.ts';

/** A heading, and how its cells are shown: as text, as money, or to so many decimals. */
export type Column = readonly [heading: string, form: 'text' | 'money' | number];

/** One table of a report. Every format is drawn from these, so they cannot disagree. */
export interface Section {
  readonly name: string;
  readonly note?: string;
  /** Its figures leave out a position. */
  readonly incomplete?: boolean;
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly OutputCell[])[];
  /** A page or a terminal shows this many rows. A spreadsheet has them all. */
  readonly shown?: number;
  /** Shades the amounts by sign and size. */
  readonly shaded?: boolean;
  /** The rows that need attention. */
  readonly alarms?: readonly number[];
  readonly chart?: Chart;
}

export type Chart =
  | { readonly kind: 'bars'; readonly bars: readonly { readonly label: string; readonly value: number }[] }
  | { readonly kind: 'usage'; readonly bars: readonly { readonly label: string; readonly value: number }[] }
  | {
      readonly kind: 'histogram';
      readonly values: readonly number[];
      readonly marks: readonly { readonly label: string; readonly value: number }[];
    }
  | {
      readonly kind: 'lines';
      readonly moves: readonly number[];
      readonly lines: readonly { readonly label: string; readonly values: readonly number[] }[];
    };

export const text = (...headings: string[]): Column[] => headings.map((heading) => [heading, 'text']);
export const money = (...headings: string[]): Column[] => headings.map((heading) => [heading, 'money']);

/** The mark goes first, where a worksheet's short name still shows it. */
export function headingOf({ name, incomplete }: Section): string {
  return incomplete ? `INCOMPLETE ${name}` : name;
}

/** The rows that a reader is shown, as text, and the note that goes with them. */
export function displayed({ columns, rows, note, shown = Infinity }: Section): {
  cells: string[][];
  note: string;
} {
  const kept = rows.slice(0, shown);
  const amounts = kept.flatMap((row) => row.filter((_, j) => columns[j][1] === 'money'));
  const decimals = moneyDecimals(amounts.filter((cell) => typeof cell === 'number'));
  const cells = kept.map((row) =>
    row.map((cell, j) => {
      const [, form] = columns[j];
      return typeof cell === 'number'
        ? fixed(cell, typeof form === 'number' ? form : decimals)
        : (cell ?? '');
    }),
  );
  const cut =
    kept.length < rows.length &&
    `These are the first ${kept.length} of ${fixed(rows.length, 0)} rows; the workbook has them all.`;
  return { cells, note: [note, cut].filter(Boolean).join(' ') };
}
