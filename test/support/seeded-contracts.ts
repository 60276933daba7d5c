import { dynamicsNamed } from '../../src/engine/dynamics/dynamics.ts';
import { instrumentOf } from '../../src/engine/instruments/instrument.ts';
import { age } from '../../src/engine/instruments/payoff.ts';
import { loadUnderlying } from '../../src/engine/surface/load-underlying.ts';
import { Random } from '../../src/engine/math/random.ts';
import { pde } from '../../src/engine/methods/pde/pde.ts';

const AS_OF = '2024-03-01';

export const STICKY_STRIKE = { dynamics: dynamicsNamed('sticky-strike') };
const LOCAL_VOL = { dynamics: dynamicsNamed('local-vol') };

/** A position and an underlying, as a file gives them, in the form that a method takes. */
export function contractOn(position, data) {
  const underlying = loadUnderlying({ asOf: AS_OF, underlyings: { X: { spot: 100, ...data } } }, 'X');
  return { option: age(instrumentOf(position, AS_OF), 0, underlying.spot), underlying };
}

function randomMarket(random, expiry, vol, { smiles, curves, dividends }) {
  const sometimes = (allowed) => random.uniform() < 0.5 && allowed;
  const curve = (low, high) =>
    sometimes(curves)
      ? [0.3, 0.7, 1].map((share) => ({ time: share * expiry, rate: random.uniform(low, high) }))
      : random.uniform(low, high);
  const sabr = {
    alpha: vol * 100 ** 0.2,
    beta: 0.8,
    rho: random.uniform(-0.6, 0.2),
    nu: random.uniform(0.2, 0.6),
  };
  const exDates = sometimes(dividends) ? random.pick([[0.4], [0.25, 0.75], [0.1, 0.5, 1]]) : [];
  return {
    rate: curve(0.02, 0.07),
    dividendYield: sometimes(true) ? curve(0.02, 0.06) : 0,
    dividends: exDates.map((share) => ({ time: share * expiry, amount: random.uniform(0.3, 2) })),
    vol: sometimes(smiles) ? { sabr } : vol,
  };
}

/**
 * A contract and a market drawn from `seed`. `terms` lists the choices for `kinds`, `exercises`, `barriers`
 * ('none', 'continuous' or 'discrete') and `fixings`; `smiles`, `curves` and `dividends` may be turned off.
 */
function seededContract(seed, terms = {}) {
  const { kinds = ['vanilla'], exercises = ['european'], barriers = ['none'] } = terms;
  const { fixings = ['continuous', 'discrete'], smiles = true, curves = true, dividends = true } = terms;
  const random = new Random(seed);
  const [expiry, vol] = [random.uniform(0.1, 2), random.uniform(0.12, 0.45)];
  const away = (low, high) => 100 * Math.exp(random.uniform(low, high) * vol * Math.sqrt(expiry));
  const dates = () => {
    const count = random.pick([2, 4, 6, 12]);
    return Array.from({ length: count }, (_, i) => (expiry * (i + 1)) / count);
  };
  const [kind, exercise, watch] = [kinds, exercises, barriers].map((choices) => random.pick(choices));
  const position = { kind, exercise, expiry, right: random.pick(['call', 'put']), strike: away(-0.8, 0.8) };
  if (kind === 'digital' && exercise === 'american') {
    position.strike = position.right === 'call' ? away(0.1, 1.5) : away(-1.5, -0.1);
  }
  if (exercise === 'bermudan') position.exerciseTimes = dates();
  if (kind === 'asian' || kind === 'lookback') {
    if (random.uniform() < 0.5) delete position.strike;
    if (random.uniform() < 0.4) position.observed = [away(-0.5, 0.5), away(-0.5, 0.5)];
    if (kind === 'asian' || random.pick(fixings) === 'discrete') {
      position.fixings = [...(position.observed ? [-0.2, -0.1] : []), ...dates()];
    }
  }
  if (watch !== 'none') {
    const side = random.pick(['down', 'up', 'double']);
    const [lower, upper] = [away(-1.8, -0.3), away(0.3, 1.8)];
    position.barrier = {
      type: `${side}-${random.pick(['in', 'out'])}`,
      ...(side === 'double' ? { lower, upper } : { level: side === 'up' ? upper : lower }),
      rebate: random.pick([0, 0, kind === 'digital' ? 0.3 : 2]),
      monitoring: watch === 'discrete' ? dates() : undefined,
    };
  }
  const market = randomMarket(random, expiry, vol, { smiles, curves, dividends });
  return { ...contractOn(position, market), text: JSON.stringify({ seed, position, market }) };
}

export function seededContracts(count, terms, firstSeed = 0) {
  return Array.from({ length: count }, (_, i) => seededContract(firstSeed + i, terms));
}

/** The cases in which `method` is further from the PDE than three times their combined errors. */
export function disagreements(method, cases, settings = LOCAL_VOL) {
  return cases.flatMap(({ option, underlying, text }) => {
    const [ours, theirs] = [method, pde].map((each) => each.value(option, underlying, settings));
    const agrees = Math.abs(ours.price - theirs.price) <= 3 * Math.hypot(ours.error, theirs.error) + 1e-9;
    return agrees ? [] : [`${ours.price} ± ${ours.error} against ${theirs.price} ± ${theirs.error}: ${text}`];
  });
}
