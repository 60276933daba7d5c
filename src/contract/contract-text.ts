import type { Position } from './engine-data.ts';
import { counted } from './numbers.ts';

export function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

export function describeExpiry(expiry: Position['expiry']): string | undefined {
  return typeof expiry === 'number' ? `${Number(expiry.toFixed(6))}y` : expiry;
}

/** What a position has beyond a plain call's or put's terms. */
export function describeExoticTerms({ kind, barrier, fixings }: Position): string {
  const terms = [
    kind !== 'vanilla' && kind !== 'stock' && kind,
    barrier && `${barrier.type} ${barrier.level ?? `${barrier.lower} to ${barrier.upper}`}`,
    barrier?.touched && 'already hit',
    barrier?.monitoring && `watched on ${counted(barrier.monitoring.length, 'date')}`,
    barrier?.rebate && `rebate ${barrier.rebate}`,
    fixings && counted(fixings.length, 'fixing'),
  ];
  return terms.filter(Boolean).join(', ');
}

export function describeContract(position: Position): string {
  const { underlying, kind, expiry, strike, right, exercise } = position;
  if (kind === 'stock') return `${underlying} stock`;
  const style = exercise !== 'european' && exercise && capitalised(exercise);
  return [underlying, describeExpiry(expiry), strike, style, right, describeExoticTerms(position)]
    .filter(Boolean)
    .join(' ');
}
