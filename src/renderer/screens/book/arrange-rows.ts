import type { IRowNode } from 'ag-grid-community';
import type { Assumption } from '../../../contract/book.ts';
import { describeContract } from '../../../contract/contract-text.ts';
import type { Position } from '../../../contract/engine-data.ts';
import { type BookRow, sumOf } from './valuations.ts';

/** A position counts under each of its tags. */
export const GROUPINGS = {
  underlying: ({ underlying }: Position) => [underlying],
  account: ({ account }: Position) => [account ?? 'No account'],
  tag: ({ tags }: Position) => (tags?.length ? [...new Set(tags)] : ['No tag']),
  expiry: ({ expiry }: Position) => [typeof expiry === 'number' ? `${expiry}y` : (expiry ?? 'Stock')],
};
export type Grouping = keyof typeof GROUPINGS;

const searchTexts = new WeakMap<Position, string>();

/** Whether a position has every word of `text` among its terms. */
export function matching(text: string): (position: Position) => boolean {
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  return (position) =>
    words.every((word) => {
      const { id, account, tags = [], currency, exercise } = position;
      const terms =
        searchTexts.get(position) ??
        [id, describeContract(position), exercise, account, currency, ...tags].join(' ').toLowerCase();
      searchTexts.set(position, terms);
      return terms.includes(word);
    });
}

/** For each term that was assumed, a test of whether a position still has the assumed value. */
export function assumedTerms(assumptions: readonly Assumption[]) {
  const tests = [...Map.groupBy(assumptions, ({ field }) => field)].map(([field, alike]) => {
    const values = new Map(alike.flatMap(({ ids, value }) => ids.map((id) => [id, value] as const)));
    return [
      field,
      (position: Position) => position[field] !== undefined && values.get(position.id) === position[field],
    ] as const;
  });
  return new Map(tests);
}

const byName = new Intl.Collator('en', { numeric: true }).compare;

/** A row of totals for each group, followed by its members where it is open. */
export function groupRows(
  rows: readonly BookRow[],
  grouping: Grouping,
  isOpen: (group: string) => boolean,
): BookRow[] {
  const memberships = rows.flatMap((row) =>
    row.position ? GROUPINGS[grouping](row.position).map((group) => ({ group, row })) : [],
  );
  return [...Map.groupBy(memberships, ({ group }) => group)]
    .sort(([a], [b]) => byName(a, b))
    .flatMap(([group, entries]) => {
      const members = entries.map(({ row }) => row);
      const heading = { ...sumOf(group, members), id: `group ${group}`, group, isOpen: isOpen(group) };
      return heading.isOpen
        ? [heading, ...members.map((row) => ({ ...row, id: `in ${group}\t${row.id}`, group }))]
        : [heading];
    });
}

/** After a sort, puts each group's members back under its heading. Both keep their sorted order. */
export function keepGroupsTogether({ nodes }: { nodes: IRowNode<BookRow>[] }): void {
  const headings = nodes.filter(({ data }) => data?.sum);
  const members = Map.groupBy(
    nodes.filter(({ data }) => !data?.sum),
    ({ data }) => data?.group,
  );
  headings
    .flatMap((heading) => [heading, ...(members.get(heading.data?.group) ?? [])])
    .forEach((node, i) => (nodes[i] = node));
}
