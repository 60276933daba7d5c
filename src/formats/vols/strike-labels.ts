import { InputError } from '../../engine/input-error.ts';
import { tidyDecimal } from '../../engine/math/decimals.ts';
import { normalCdf } from '../../engine/math/normal.ts';
import { findRoot } from '../../engine/math/roots.ts';
import type { StrikeUnit } from '../market-options.ts';
import { OptionNeededError } from '../option-needed.ts';
import type { Cell } from '../values/cell.ts';
import { hasPercentSign } from '../values/numbers.ts';
import { quoted } from '../wording.ts';
import type { PlacedCell, VolPoints } from './vol-points.ts';

const DELTA_LABELS = [
  /^(?<sign>-?)(?<size>\d\d?) ?(?:d|delta|δ)? ?(?<right>c|p|call|put)(?: ?(?:d|delta|δ))?$/,
  /^(?<right>c|p|call|put) ?(?<sign>-?)(?<size>\d\d?) ?(?:d|delta|δ)?$/,
  /^(?<sign>-?)(?<size>\d\d?) ?(?:d|delta|δ)$/,
];

export function isAtTheMoney(cell: Cell): boolean {
  return /^atmf?$/i.test(String(cell));
}

/** `25C` is 0.25 and `25D Put` is −0.25. */
export function parseDeltaLabel(cell: Cell): number | undefined {
  const text = String(cell).toLowerCase();
  const parts = DELTA_LABELS.map((pattern) => pattern.exec(text)?.groups).find(Boolean);
  return parts && (Number(parts.size) / 100) * (parts.sign || parts.right?.startsWith('p') ? -1 : 1);
}

/** What turns a label into a strike. `deviation` is volatility × √time. */
export interface Slice {
  readonly spot: number;
  readonly forward: number;
  readonly deviation: number;
}

/** Bare numbers are levels if they lie about spot, and otherwise percentages if they lie about 100 or 1. */
function unitOfNumbers(
  source: string,
  low: number,
  high: number,
  spot: number,
  warnings: string[],
): StrikeUnit {
  const spans = (value: number, slack = 1) => low <= value * slack && value <= high * slack;
  const couldBeRelative = spans(100) || spans(1);
  if (spans(spot) || (!couldBeRelative && spans(spot, 1.5))) {
    if (couldBeRelative && spot !== 100 && spot !== 1) {
      warnings.push(
        'Strikes are read as levels. If they are percentages of spot, give --strike-unit percent.',
      );
    }
    return 'level';
  }
  if (couldBeRelative && !spans(spot, 1.1)) return 'percent';
  const cause = `strikes from ${low} to ${high}, with spot at ${spot}, could be levels, percentages or deltas.`;
  throw new OptionNeededError('strikeUnit', `${source}: ${cause}`, ['level', 'percent', 'delta']);
}

function unitInLabels({ points, strikeHeading }: VolPoints): StrikeUnit | undefined {
  const labels = points.map(({ strike }) => strike.cell);
  if (/delta|δ/i.test(strikeHeading) || labels.some((cell) => parseDeltaLabel(cell) !== undefined))
    return 'delta';
  const saysPercent =
    /moneyness|\bk ?\/ ?[sf]|strikes? ?\(?(?:in |as )?%|(?:%|percent\w*) (?:of )?(?:spot|f\w*d)/i;
  return saysPercent.test(strikeHeading) || labels.some(hasPercentSign) ? 'percent' : undefined;
}

/** Settles the unit of a table's strikes, and returns the function that turns each label into a level. */
export function strikeReader(
  table: VolPoints,
  spot: number,
  given: StrikeUnit | undefined,
  warnings: string[],
): (label: PlacedCell, slice: Slice) => number {
  const { source } = table.captions;
  const numberOf = (label: PlacedCell) => table.notation.number(label.cell, label);
  const numbers = table.points.flatMap(({ strike }) => numberOf(strike) ?? []).sort((a, b) => a - b);
  const [low, high] = [numbers[0] ?? 100, numbers.at(-1) ?? 100];
  const unit = given ?? unitInLabels(table) ?? unitOfNumbers(source, low, high, spot, warnings);
  const scale = Math.max(high, -low) > (unit === 'delta' ? 1 : 10) ? 100 : 1;
  const ofForward = /forward|fwd|\bk ?\/ ?f/i.test(table.strikeHeading);
  const ofPuts = /put.?delta/i.test(table.strikeHeading);
  if (unit === 'percent')
    warnings.push(`Strikes are read as percentages of ${ofForward ? 'the forward' : 'spot'}.`);
  if (unit === 'delta') {
    warnings.push(
      `Strikes are read as forward deltas, of ${ofPuts ? 'puts' : 'calls'} unless marked otherwise. ATM is 50 delta.`,
    );
  }

  function fromDelta(label: PlacedCell, { forward, deviation }: Slice): number {
    const bare = ((numberOf(label) ?? NaN) / scale) * (ofPuts && low > 0 ? -1 : 1);
    const delta = isAtTheMoney(label.cell) ? 0.5 : (parseDeltaLabel(label.cell) ?? bare);
    if (!(delta !== 0 && Math.abs(delta) < 1)) return NaN;
    const d1 = findRoot((x) => normalCdf(x) - (delta < 0 ? 1 + delta : delta), -10, 10, 1e-15) ?? NaN;
    return forward * Math.exp(deviation * (deviation / 2 - d1));
  }

  function toLevel(label: PlacedCell, slice: Slice): number {
    if (unit === 'delta') return fromDelta(label, slice);
    const base = ofForward || /f$/i.test(String(label.cell)) ? slice.forward : slice.spot;
    if (isAtTheMoney(label.cell)) return base;
    const value = numberOf(label) ?? NaN;
    if (unit === 'level') return value;
    // With a negative among them, as in −10%, 0, +10%, they are distances from the money.
    return base * (value / scale + (low < 0 ? 1 : 0));
  }

  return (label, slice) => {
    const level = toLevel(label, slice);
    if (level > 0 && level < Infinity) return tidyDecimal(level);
    const example = {
      level: 'a price above zero',
      percent: 'a percentage such as 90%',
      delta: 'a delta such as 25P',
    }[unit];
    throw new InputError(
      `${source}, row ${label.line}: ${quoted(label.cell)} is not a strike. Write ${example}.`,
    );
  };
}

/** Whether a warning of `strikeReader` says that the strikes were found from the forward. */
export function isOfForwardStrikes(warning: string): boolean {
  return /^Strikes are read as .*forward/.test(warning);
}
