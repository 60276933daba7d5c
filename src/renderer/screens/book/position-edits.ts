import type { Assumption } from '../../../contract/book.ts';
import type { MarketData, Position } from '../../../contract/engine-data.ts';
import type { MarketDocument } from '../../../contract/market.ts';
import { LISTED_MULTIPLIER, starterContract, usualExercise } from '../../contract-form/contract-draft.ts';

/** Positions on their way into a book, with the terms that were assumed for them. */
export interface Addition {
  readonly positions: readonly Position[];
  readonly assumptions?: readonly Assumption[];
}

export function newPosition(positions: readonly Position[], document: MarketDocument | undefined): Position {
  const contract = starterContract(document?.market);
  const taken = new Set(positions.map(({ id }) => id));
  let number = positions.length + 1;
  while (taken.has(`Position ${number}`)) number++;
  return {
    id: `Position ${number}`,
    ...contract,
    exercise: usualExercise(document, contract.underlying),
    quantity: 1,
    multiplier: LISTED_MULTIPLIER,
  };
}

/** Turns a position into a call, a put or stock, adding or dropping the terms that go with it. */
export function withType(position: Position, type: string, market: MarketData | undefined): Position {
  const { id, underlying, quantity, account, tags, currency } = position;
  const held = { id, underlying, quantity, account, tags, currency };
  if (type === 'Stock') return { ...held, kind: 'stock' };
  const right = type === 'Put' ? 'put' : 'call';
  return position.kind === 'stock'
    ? { ...held, ...starterContract(market, underlying), right, multiplier: LISTED_MULTIPLIER }
    : { ...position, right };
}

/** A name that is taken gets a number. */
export function withFreeIds({ positions, assumptions }: Addition, existing: readonly Position[]): Addition {
  const taken = new Set(existing.map(({ id }) => id));
  const names = new Map<string, string>();
  const renamed = positions.map((position) => {
    let { id } = position;
    for (let copy = 2; taken.has(id); copy++) id = `${position.id} (${copy})`;
    taken.add(id);
    names.set(position.id, id);
    return { ...position, id };
  });
  return {
    positions: renamed,
    assumptions: assumptions?.map((each) => ({
      ...each,
      ids: each.ids.flatMap((id) => names.get(id) ?? []),
    })),
  };
}

export function closingTrade(position: Position): Position {
  return { ...position, id: `Close ${position.id}`, quantity: -(position.quantity ?? 1) };
}
