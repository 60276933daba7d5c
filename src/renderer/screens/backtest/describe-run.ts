import type { HedgeSettings } from '../../../contract/backtest.ts';

export function describeHedge({ strategy, rebalancing }: HedgeSettings): string {
  const position =
    strategy.kind === 'book'
      ? 'book'
      : `${strategy.units < 0 ? 'short' : 'long'} ${strategy.tenorDays}-day ${strategy.structure}`;
  if (rebalancing.kind === 'calendar')
    return `${position}, hedged ${rebalancing.every === 1 ? 'daily' : `every ${rebalancing.every} days`}`;
  return `${position}, ${rebalancing.kind === 'band' ? `band ${rebalancing.width}` : `Whalley-Wilmott ${rebalancing.riskAversion}`}`;
}
