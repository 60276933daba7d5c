import type { MarketData, Position } from '../../contract/engine-data.ts';
import type { MarketDocument } from '../../contract/market.ts';
import { daysAfter } from '../values/days.ts';
import { optional, parseNumber, parseTime, required, splitList } from './typed-values.ts';

const NEW_OPTION_DAYS = 91;
export const LISTED_MULTIPLIER = 100;

type Barrier = NonNullable<Position['barrier']>;

/** A position's contract, without what says who holds how much of it. */
export type Contract = Omit<
  Position,
  'id' | 'quantity' | 'multiplier' | 'account' | 'tags' | 'currency' | 'mark'
>;

/** The form's fields as typed. Those that the present kind hides keep their text, and are not read. */
export function draftOf(contract: Contract) {
  const { barrier } = contract;
  const text = (value?: string | number | readonly (string | number)[]) => [value ?? []].flat().join(' ');
  return {
    underlying: contract.underlying,
    kind: contract.kind ?? 'vanilla',
    right: contract.right ?? 'call',
    strike: text(contract.strike),
    expiry: text(contract.expiry),
    settlement: contract.settlement ?? 'pm',
    exercise: contract.exercise ?? 'european',
    exerciseTimes: text(contract.exerciseTimes),
    fixings: text(contract.fixings),
    observed: text(contract.observed),
    barrier: barrier?.type ?? ('none' as Barrier['type'] | 'none'),
    level: text(barrier?.level),
    lower: text(barrier?.lower),
    upper: text(barrier?.upper),
    rebate: text(barrier?.rebate),
    monitoring: text(barrier?.monitoring),
    touched: barrier?.touched ?? false,
  };
}
export type ContractDraft = ReturnType<typeof draftOf>;

export const followsPath = ({ kind }: Pick<Contract, 'kind'>) => kind === 'asian' || kind === 'lookback';

const parseTimes = (text: string) => splitList(text).map(parseTime);

function barrierOf(draft: ContractDraft): Barrier | undefined {
  if (draft.barrier === 'none') return undefined;
  const levels = draft.barrier.startsWith('double')
    ? {
        lower: required('Lower level', draft.lower, parseNumber),
        upper: required('Upper level', draft.upper, parseNumber),
      }
    : { level: required('Level', draft.level, parseNumber) };
  return {
    type: draft.barrier,
    ...levels,
    rebate: optional('Rebate', draft.rebate, parseNumber),
    monitoring: optional('Monitoring', draft.monitoring, parseTimes),
    touched: draft.touched || undefined,
  };
}

/** Throws where a field cannot be read. Main checks the rest. */
export function contractOf(draft: ContractDraft): Contract {
  const { kind, right, exercise, settlement } = draft;
  const underlying = required('Underlying', draft.underlying, String);
  if (kind === 'stock') return { underlying, kind };
  return {
    underlying,
    kind,
    right,
    strike: (followsPath(draft) ? optional : required)('Strike', draft.strike, parseNumber),
    expiry: required('Expiry', draft.expiry, parseTime),
    settlement,
    exercise,
    exerciseTimes:
      exercise === 'bermudan' ? required('Exercise dates', draft.exerciseTimes, parseTimes) : undefined,
    ...(followsPath(draft) && {
      fixings: (kind === 'asian' ? required : optional)('Fixings', draft.fixings, parseTimes),
      observed: optional('Observed', draft.observed, (text) => splitList(text).map(parseNumber)),
    }),
    barrier: barrierOf(draft),
  };
}

export function roundLevel(level: number): number {
  return Number(level.toPrecision(3));
}

export function todayOf(market: MarketData | undefined): string {
  return (market?.asOf ?? new Date().toISOString()).slice(0, 10);
}

export function spotOf(market: MarketData | undefined, underlying: string): number {
  return market?.underlyings[underlying]?.spot ?? 100;
}

/** That of the underlying's listed options, where the market has a chain of them. */
export function usualExercise(document: MarketDocument | undefined, underlying: string) {
  const read = document?.fits?.[underlying]?.read;
  return read && 'chain' in read ? read.chain.exercise : 'european';
}

/** Terms to start from: a call near the money, three months out. */
export function starterContract(
  market: MarketData | undefined,
  underlying = Object.keys(market?.underlyings ?? {}).at(0) ?? 'ABC',
): Contract {
  const strike = roundLevel(spotOf(market, underlying));
  return { underlying, right: 'call', strike, expiry: daysAfter(todayOf(market), NEW_OPTION_DAYS) };
}
