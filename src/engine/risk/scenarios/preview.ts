import { dynamicsNamed } from '../../dynamics/dynamics.ts';
import { InputError } from '../../input-error.ts';
import { DAYS_PER_YEAR, SAME_INSTANT } from '../../market/dates.ts';
import type { MarketData } from '../../market/market-data.ts';
import { loadUnderlying } from '../../surface/load-underlying.ts';
import { evenlySpaced } from '../../math/collections.ts';
import { type Arbitrage, findArbitrage } from '../../surface/arbitrage.ts';
import { expandScenarios, moveOf, type Scenario } from '../scenario.ts';
import { shockedMarket } from '../shocked-market.ts';

const POINTS = 81;
const DEVIATIONS = { below: 3.5, above: 2.5 };

export interface PreviewRequest {
  readonly market: MarketData;
  readonly underlying: string;
  readonly scenario: Partial<Scenario>;
  readonly dynamics: readonly string[];
  /** The expiry, counted from today. */
  readonly years: number;
}

/** One expiry's smile today and in a scenario, at the same strikes. */
export interface SmilePreview {
  readonly spot: number;
  readonly shockedSpot: number;
  readonly strikes: readonly number[];
  readonly today: readonly number[];
  readonly shocked: readonly {
    readonly dynamics: string;
    readonly vols: readonly number[];
    readonly arbitrage: readonly Arbitrage[];
  }[];
}

export function previewScenario({
  market,
  underlying,
  scenario,
  dynamics,
  years,
}: PreviewRequest): SmilePreview {
  const today = loadUnderlying(market, underlying);
  const move = moveOf(expandScenarios({ scenarios: [scenario] })[0], underlying);
  const left = years - move.days / DAYS_PER_YEAR;
  if (left <= SAME_INSTANT)
    throw new InputError(`That expiry passes within the scenario's ${move.days} days. Choose a later one.`);
  const { spot } = today;
  const shockedSpot = spot * (1 + move.spot);
  const smile = today.surface.smile(years);
  const deviation = Math.min(smile(spot) * Math.sqrt(years), 0.4);
  const strikes = evenlySpaced(
    Math.min(spot, shockedSpot) * Math.exp(-DEVIATIONS.below * deviation),
    Math.max(spot, shockedSpot) * Math.exp(DEVIATIONS.above * deviation),
    POINTS,
  );
  const shocked = dynamics.map((name) => {
    const after = shockedMarket(today, dynamicsNamed(name), move);
    const shockedSmile = after.surface.smile(left);
    return {
      dynamics: name,
      vols: strikes.map((strike) => shockedSmile(strike)),
      arbitrage: findArbitrage(after, [left / 2, left]),
    };
  });
  return { spot, shockedSpot, strikes, today: strikes.map((strike) => smile(strike)), shocked };
}
