import { listedOption } from '../../src/engine/instruments/instrument.ts';
import { withScratch } from '../../src/engine/kernels/kernels.ts';
import { Carry } from '../../src/engine/market/carry.ts';
import { Curve } from '../../src/engine/market/curve.ts';
import { evenlySpaced, sum } from '../../src/engine/math/collections.ts';
import { Random } from '../../src/engine/math/random.ts';
import { auto } from '../../src/engine/methods/auto.ts';
import { ContractPaths } from '../../src/engine/methods/monte-carlo/contract-paths.ts';
import { BATCH_PATHS } from '../../src/engine/methods/monte-carlo/path-batch.ts';
import { pathModel } from '../../src/engine/methods/monte-carlo/path-model.ts';
import { reach } from '../../src/engine/methods/pde/mesh.ts';
import { pde } from '../../src/engine/methods/pde/pde.ts';
import { sabrSurface } from '../../src/engine/surface/sabr.ts';
import { largestError, timed } from '../measure.js';
import { runPeer, tunePeer } from '../peer.js';

const TOLERANCE = 5e-5;
const MARKET = { spot: 100, rate: 0.05, dividendYield: 0.02 };
const sabr = { alpha: 0.4, beta: 0.9, rho: -0.3, nu: 0.4 };

/** A new one for each run, so that nothing is cached. */
function newUnderlying() {
  const carry = new Carry(Curve.flat(MARKET.rate), Curve.flat(MARKET.dividendYield));
  return { spot: MARKET.spot, carry, surface: sabrSurface(sabr, MARKET.spot, carry) };
}

function optionOf({ sign, strike, days, barrier }) {
  if (!barrier) return listedOption(sign, strike, days / 365, 'american');
  const [lower, upper] = barrier < MARKET.spot ? [barrier, Infinity] : [0, barrier];
  return { ...listedOption(sign, strike, days / 365), barrier: { knock: 'out', lower, upper, rebate: 0 } };
}

function localVolRow(barriers) {
  const random = new Random(10);
  const contracts = Array.from({ length: 24 }, () => {
    const days = Math.ceil(random.uniform(30, 730));
    const away = (low, high) =>
      MARKET.spot * Math.exp(random.uniform(low, high) * 0.25 * Math.sqrt(days / 365));
    const barrier = random.pick([away(-1.5, -0.4), away(0.4, 1.5)]);
    return {
      ...MARKET,
      days,
      strike: away(-0.8, 0.8),
      ...(barriers ? { sign: random.pick([-1, 1]), barrier } : { sign: -1 }),
    };
  });
  const pricesAt = (tolerance) => {
    const underlying = newUnderlying();
    return contracts.map((contract) => pde.value(optionOf(contract), underlying, { tolerance }).price);
  };
  const truths = pricesAt(2e-7);
  const { seconds, result } = timed(() => pricesAt(TOLERANCE), 100);
  const variants = [0, 2].flatMap((damping) =>
    [true, false].map((tabulated) => ({ sabr, damping, tabulated })),
  );
  return {
    ours: { seconds: seconds / contracts.length, error: largestError(result, truths, contracts) },
    peer: tunePeer('local-vol', contracts, truths, TOLERANCE, variants),
  };
}

export const localVolAmericans = () => localVolRow(false);
export const localVolBarriers = () => localVolRow(true);

/** Both sides take the same paths and steps, tabulate local volatility within the time, and use no control. */
export function monteCarloSteps() {
  const [steps, batches] = [100, Math.round(100_000 / BATCH_PATHS)];
  const paths = batches * BATCH_PATHS;
  const contract = { ...MARKET, sign: 1, strike: 100, days: 365 };
  const option = listedOption(1, 100, 1);
  const { seconds, result } = timed(() =>
    withScratch(() => {
      const underlying = newUnderlying();
      const plan = {
        ends: evenlySpaced(0, 1, steps + 1).slice(1),
        range: reach(underlying, 1, false),
        width: 0,
        seed: 1,
      };
      const walk = new ContractPaths(
        option,
        underlying.carry,
        pathModel(underlying, plan.ends, plan.range),
        plan,
      );
      return sum(Array.from({ length: batches }, (_, batch) => (walk.run(batch), sum(walk.cash)))) / paths;
    }),
  );
  const errorOf = (price) =>
    largestError([price], [auto.value(option, newUnderlying(), {}).price], [contract]);
  const peer = runPeer('monte-carlo', [contract], { sabr, tabulated: true, steps, nodes: paths });
  return {
    ours: { seconds: seconds / (paths * steps), error: errorOf(result) },
    peer: { seconds: peer.seconds / (paths * steps), error: errorOf(peer.prices[0]) },
  };
}
