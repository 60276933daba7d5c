import { demand } from '../input-error.ts';
import type { BarrierData, Position } from './position.ts';

const OPTION_FIELDS = [
  'right',
  'strike',
  'expiry',
  'exerciseTimes',
  'barrier',
  'fixings',
  'observed',
] as const;

function checkBarrier({ type, level, lower, upper, monitoring }: BarrierData): void {
  if (type.startsWith('double')) {
    demand(
      lower !== undefined && upper !== undefined && level === undefined,
      `a ${type} barrier needs "lower" and "upper", and no "level".`,
    );
    demand(lower < upper, `the barrier's "lower" (${lower}) must be below its "upper" (${upper}).`);
  } else {
    demand(
      level !== undefined && lower === undefined && upper === undefined,
      `a ${type} barrier needs "level", and no "lower" or "upper".`,
    );
  }
  demand(
    monitoring?.length !== 0,
    'the barrier\'s "monitoring" is empty. List its times, or leave it out for a continuous barrier.',
  );
}

/** Refuses a position that lacks a field which its kind needs, or has one which means nothing for it. */
export function checkPosition(position: Position): void {
  const { kind = 'vanilla', exercise } = position;
  if (kind === 'stock') {
    const stray = OPTION_FIELDS.find((field) => position[field] !== undefined);
    demand(!stray, `a stock has no "${stray}". Remove it, or change "kind".`);
    return;
  }
  demand(position.right, 'an option needs "right". Add "call" or "put".');
  demand(position.expiry !== undefined, 'an option needs "expiry". Add a date or a number of years.');
  if (kind === 'vanilla' || kind === 'digital') {
    demand(position.strike !== undefined, `a ${kind} option needs "strike". Add it.`);
    demand(
      !position.fixings && !position.observed,
      `a ${kind} option has no fixings. Remove them, or set "kind" to "asian" or "lookback".`,
    );
  }
  demand(kind !== 'asian' || position.fixings, 'an Asian needs "fixings". List the times that it averages.');
  demand(position.fixings?.length !== 0, '"fixings" is empty. List at least one time.');
  demand(
    exercise !== 'bermudan' || position.exerciseTimes?.length,
    'a Bermudan needs "exerciseTimes". List them.',
  );
  demand(
    exercise === 'bermudan' || !position.exerciseTimes,
    'only a Bermudan has "exerciseTimes". Set "exercise" to "bermudan", or remove them.',
  );
  if (position.barrier) checkBarrier(position.barrier);
}
