// The rare errors that a sample misses: every barrier in a third of the stress grid, against far finer meshes.
import { dynamicsNamed } from '../src/engine/dynamics/dynamics.ts';
import { age } from '../src/engine/instruments/payoff.ts';
import { barrierPrices, barrierValues, suitsBatch } from '../src/engine/methods/pde/barrier-batch.ts';
import { extrapolate } from '../src/engine/methods/pde/convergence.ts';
import { holdingsOf } from '../src/engine/risk/holdings.ts';
import { DEFAULT_SCENARIOS, expandScenarios } from '../src/engine/risk/scenario.ts';
import { shockedMarket } from '../src/engine/risk/shocked-market.ts';
import { findArbitrage } from '../src/engine/surface/arbitrage.ts';
import { ERROR_COLUMNS, errorRows, TOLERANCE } from './error-rows.js';
import { printTable } from './measure.js';
import { fitSpx, spxBooks, withCashDividends } from './waits/spx.js';

const { grid } = DEFAULT_SCENARIOS;
const shocks = expandScenarios({ grid: { ...grid, spot: grid.spot.filter((_, i) => i % 3 === 1) } });

const spline = fitSpx();
const positions = spxBooks(spline.underlyings.SPX).exotic;

function samplesOf(market) {
  const { holdings } = holdingsOf(market, { positions });
  const today = holdings[0].underlying;
  return shocks.flatMap((shock) => {
    const shocked = shockedMarket(today, dynamicsNamed('local-vol'), shock);
    const hasArbitrage = findArbitrage(shocked, today.surface.breaks).length > 0;
    const spot = Math.max(shocked.spot, today.spot);
    const options = holdings
      .map(({ instrument }) => age(instrument, 0, shocked.spot))
      .filter((option) => suitsBatch(option, shocked));
    const [fine, finest] = [32, 64].map((refinement) => barrierValues(options, shocked, refinement));
    return barrierPrices(options, shocked).map(({ price, error }, i) => ({
      hasArbitrage,
      error: Math.abs(price - extrapolate(fine[i], finest[i])) / spot,
      warned: error > TOLERANCE * spot,
    }));
  });
}

const markets = { Spline: spline, eSSVI: fitSpx('--model', 'essvi'), Dividends: withCashDividends(spline) };
printTable([
  ['Market', 'Shocked surface', ...ERROR_COLUMNS],
  ...Object.entries(markets).flatMap(([name, market]) =>
    errorRows(samplesOf(market)).map((row) => [name, ...row]),
  ),
]);
