import type { MarketData, Position } from '../../../contract/engine-data.ts';

const MS_PER_DAY = 86_400_000;
const NEW_OPTION_DAYS = 91;
const LISTED_MULTIPLIER = 100;

/** Terms to start from: near the money, three months out. */
function optionTerms(market: MarketData | undefined, underlying: string) {
  const spot = market?.underlyings[underlying]?.spot ?? 100;
  const today = market ? Date.parse(market.asOf.slice(0, 10)) : Date.now();
  const expiry = new Date(today + NEW_OPTION_DAYS * MS_PER_DAY).toISOString().slice(0, 10);
  return { strike: Number(spot.toPrecision(3)), expiry, multiplier: LISTED_MULTIPLIER };
}

export function newPosition(positions: readonly Position[], market: MarketData | undefined): Position {
  const taken = new Set(positions.map(({ id }) => id));
  let number = positions.length + 1;
  while (taken.has(`Position ${number}`)) number++;
  const [underlying = 'SPX'] = Object.keys(market?.underlyings ?? {});
  return {
    id: `Position ${number}`,
    underlying,
    right: 'call',
    quantity: 1,
    ...optionTerms(market, underlying),
  };
}

/** Turns a position into a call, a put or stock, adding or dropping the terms that go with it. */
export function withType(position: Position, type: string, market: MarketData | undefined): Position {
  const { id, underlying, quantity } = position;
  if (type === 'Stock') return { id, underlying, quantity, kind: 'stock' };
  const right = type === 'Put' ? 'put' : 'call';
  return position.kind === 'stock'
    ? { id, underlying, quantity, right, ...optionTerms(market, underlying) }
    : { ...position, right };
}
