import { InputError } from '../../engine/input-error.ts';
import { listingOf } from '../listings.ts';
import { OptionNeededError } from '../option-needed.ts';
import { listed } from '../wording.ts';
import type { Row } from './sheet.ts';
import type { Table } from './table.ts';

const PLURALS = { date: 'days', underlying: 'underlyings' } as const;

/** The one of a file's days or underlyings that the user wants, or its only one. */
export function chooseOne(
  source: string,
  option: keyof typeof PLURALS,
  held: Iterable<string>,
  wanted: string | undefined,
): string {
  const choices = [...held].sort();
  if (wanted === undefined ? choices.length === 1 : choices.includes(wanted)) return wanted ?? choices[0];
  const span =
    option === 'date' && choices.length > 3 ? `${choices[0]} to ${choices.at(-1)}` : listed(choices);
  if (choices.length === 1)
    throw new InputError(`${source}: is for ${span}, not ${wanted}. Give a file for ${wanted}.`);
  const lack = wanted === undefined ? '' : `, but not ${wanted}`;
  throw new OptionNeededError(
    option,
    `${source}: holds ${choices.length} ${PLURALS[option]} (${span})${lack}.`,
    choices,
  );
}

/** The rows of the one underlying that is wanted, where a column names them. */
export function rowsOfUnderlying(
  table: Pick<Table<'underlying'>, 'sheet' | 'has' | 'text' | 'missing'>,
  rows: readonly Row[],
  wanted: string | undefined,
): { underlying: string | undefined; rows: readonly Row[] } {
  if (!table.has('underlying')) return { underlying: undefined, rows };
  const groups = Map.groupBy(
    rows,
    (row) => listingOf(table.text(row, 'underlying') ?? table.missing(row, 'underlying')).underlying,
  );
  const underlying = chooseOne(
    table.sheet.name,
    'underlying',
    groups.keys(),
    wanted && listingOf(wanted).underlying,
  );
  return { underlying, rows: groups.get(underlying) ?? [] };
}
