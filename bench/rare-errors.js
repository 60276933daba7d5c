// The rare errors that a sample misses: every exotic in a third of the stress grid, against far finer meshes.
// Arguments pick `barriers` or `asians`.
import { dynamicsNamed } from '../src/engine/dynamics/dynamics.ts';
import { age } from '../src/engine/instruments/payoff.ts';
import { barrierPrices, barrierValues, suitsBatch } from '../src/engine/methods/pde/barrier-batch.ts';
import { extrapolate } from '../src/engine/methods/pde/convergence.ts';
import { planMesh } from '../src/engine/methods/pde/mesh.ts';
import { pde } from '../src/engine/methods/pde/pde.ts';
import { solveBackward } from '../src/engine/methods/pde/solve.ts';
import { holdingsOf } from '../src/engine/risk/holdings.ts';
import { DEFAULT_SCENARIOS, expandScenarios } from '../src/engine/risk/scenario.ts';
import { shockedMarket } from '../src/engine/risk/shocked-market.ts';
import { findArbitrage } from '../src/engine/surface/arbitrage.ts';
import { ERROR_COLUMNS, errorRows, TOLERANCE } from './error-rows.js';
import { pickRows, printTable } from './measure.js';
import { fitSpx, spxBooks, withCashDividends } from './waits/spx.js';

const { grid } = DEFAULT_SCENARIOS;
const shocks = expandScenarios({ grid: { ...grid, spot: grid.spot.filter((_, i) => i % 3 === 1) } });

const spline = fitSpx();
const positions = spxBooks(spline.underlyings.SPX).exotic;

const dynamics = dynamicsNamed('local-vol');

/** Each gives the estimates that a grid makes for its own kind of option, with the far finer price. */
const KINDS = {
  barriers(instruments, market) {
    const options = instruments.filter((option) => suitsBatch(option, market));
    const [fine, finest] = [32, 64].map((refinement) => barrierValues(options, market, refinement));
    return barrierPrices(options, market).map((estimate, i) => ({
      ...estimate,
      exact: extrapolate(fine[i], finest[i]),
    }));
  },
  asians: (instruments, market) =>
    instruments
      .filter(({ kind }) => kind === 'asian')
      .map((option) => {
        const mesh = planMesh(option, market);
        const solve = (refinement) =>
          solveBackward(option, market, mesh, refinement, (grid) => grid.valueAt(market.spot), {
            tabulated: true,
          });
        return {
          ...pde.value(option, market, { dynamics, hurried: true }),
          exact: extrapolate(solve(16), solve(32)),
        };
      }),
};

function samplesOf(market, estimatesOf) {
  const { holdings } = holdingsOf(market, { positions });
  const today = holdings[0].underlying;
  return shocks.flatMap((shock) => {
    const shocked = shockedMarket(today, dynamics, shock);
    const hasArbitrage = findArbitrage(shocked, today.surface.breaks).length > 0;
    const spot = Math.max(shocked.spot, today.spot);
    const instruments = holdings.map(({ instrument }) => age(instrument, 0, shocked.spot));
    return estimatesOf(instruments, shocked).map(({ price, error, exact }) => ({
      hasArbitrage,
      error: Math.abs(price - exact) / spot,
      warned: error > TOLERANCE * spot,
    }));
  });
}

const markets = { Spline: spline, eSSVI: fitSpx('--model', 'essvi'), Dividends: withCashDividends(spline) };
for (const estimatesOf of pickRows(KINDS))
  printTable([
    [`Market of the ${estimatesOf.name}`, 'Shocked surface', ...ERROR_COLUMNS],
    ...Object.entries(markets).flatMap(([name, market]) =>
      errorRows(samplesOf(market, estimatesOf)).map((row) => [name, ...row]),
    ),
  ]);
