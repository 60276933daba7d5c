import type { Dynamics } from '../dynamics/rule.ts';
import { isOneTouch, isOption, type Option } from '../instruments/instrument.ts';
import { age } from '../instruments/payoff.ts';
import { DAYS_PER_YEAR, SAME_INSTANT } from '../market/dates.ts';
import type { Underlying } from '../market/underlying.ts';
import { blackPrice } from '../math/black.ts';
import { clamp } from '../math/interpolation.ts';
import { normalCdf, normalDensity } from '../math/normal.ts';
import type { Valuation } from '../methods/method.ts';
import type { Greeks } from './results.ts';
import { NO_SHOCK, type Shock } from './scenario.ts';
import { shockedMarket } from './shocked-market.ts';

// Every Greek is a derivative of the scenario P&L, so the two agree under each dynamics.

const POINT = 0.01;

/** Bumps are powers of two, so that positions share their bumped markets. */
function powerOfTwoBelow(size: number): number {
  return 2 ** Math.floor(Math.log2(size));
}

/** The slope at 0 of the parabola through values at 0, `step` and twice `step`. */
function oneSidedSlope(here: number, near: number, far: number, step: number): number {
  return (4 * (near - here) - (far - here)) / (2 * step);
}

/** The time until anything happens that makes the price jump or kink. */
function quietTime(option: Option, { carry }: Underlying): number {
  const { expiry, exerciseTimes, barrier, path } = option;
  const firsts = [carry.dividends[0]?.time, barrier?.monitoring?.[0], path?.fixings?.[0]];
  const times = [...firsts, exerciseTimes.find((time) => time > SAME_INSTANT)];
  return Math.min(expiry, ...times.map((time) => time ?? expiry));
}

function thetaDays(option: Option, today: Underlying, share: number): number {
  const quiet = Math.min(quietTime(option, today), today.surface.breaks[0] ?? Infinity) * DAYS_PER_YEAR;
  return powerOfTwoBelow(Math.min(share * option.expiry * DAYS_PER_YEAR, 5 * share * quiet, quiet / 4));
}

/** Black-Scholes Greeks, with the smile's answer to spot and time added by the chain rule. */
export function europeanGreeks(option: Option, today: Underlying, dynamics: Dynamics, cross = false): Greeks {
  const { sign, strike, expiry } = option;
  const { spot, carry } = today;
  const volAfter = (shock: Partial<Shock>): number =>
    shockedMarket(today, dynamics, { ...NO_SHOCK, ...shock }).surface.smile(
      expiry - (shock.days ?? 0) / DAYS_PER_YEAR,
    )(strike);
  const vol = volAfter({});
  const bump = 2 ** -12;
  const [up, down] = [volAfter({ spot: bump }), volAfter({ spot: -bump })];
  const slope = (up - down) / (2 * bump * spot);
  const bend = (up - vol + (down - vol)) / (bump * spot) ** 2;
  const days = thetaDays(option, today, 1e-3);
  const decay = oneSidedSlope(vol, volAfter({ days }), volAfter({ days: 2 * days }), days);

  const [growth, discount, deviation] = [
    carry.growth(expiry),
    carry.rates.discount(expiry),
    vol * Math.sqrt(expiry),
  ];
  const d1 = Math.log((spot * growth) / strike) / deviation + deviation / 2;
  const d2 = d1 - deviation;
  const price = discount * blackPrice(sign, spot * growth, strike, deviation);
  const delta = sign * discount * growth * normalCdf(sign * d1);
  const gamma = (discount * growth * normalDensity(d1)) / (spot * deviation);
  const vega = gamma * spot * spot * vol * expiry;
  const vanna = (-vega * d2) / (spot * deviation);
  const volga = (vega * d1 * d2) / vol;
  const [rate, dividendYield] = [carry.rates.rateAt(0), carry.yields.rateAt(0)];
  const theta = rate * price - (rate - dividendYield) * spot * delta - 0.5 * (vol * spot) ** 2 * gamma;
  return {
    delta: delta + vega * slope,
    gamma: gamma + 2 * vanna * slope + volga * slope * slope + vega * bend,
    vega: vega * POINT,
    theta: theta / DAYS_PER_YEAR + vega * decay,
    rho: sign * expiry * discount * strike * normalCdf(sign * d2) * POINT,
    ...(cross && { vanna: (vanna + volga * slope) * POINT, volga: volga * POINT * POINT }),
  };
}

/** How far spot can fall and rise, relative to itself, before the contract changes its nature. */
function roomToMove(option: Option, spot: number): [number, number] {
  const { barrier, sign, strike } = option;
  const watched = barrier && !barrier.monitoring ? [barrier.lower, barrier.upper] : [];
  const levels = [...watched, ...(isOneTouch(option) && sign * (strike - spot) > 0 ? [strike] : [])];
  const room = (direction: number): number =>
    Math.min(...levels.map((level) => direction * (level / spot - 1)).filter((gap) => gap > 0));
  return [room(-1), room(1)];
}

/** Greeks from a method's prices on slightly shocked markets. */
export function bumpedGreeks(
  option: Option,
  today: Underlying,
  dynamics: Dynamics,
  valuation: Valuation,
  cross = false,
): Greeks {
  const priceAfter = (change: Partial<Shock>): number => {
    const market = shockedMarket(today, dynamics, { ...NO_SHOCK, ...change });
    const aged = age(option, (change.days ?? 0) / DAYS_PER_YEAR, market.spot);
    return isOption(aged)
      ? valuation.reprice(aged, market)
      : aged.kind === 'cash'
        ? aged.amount
        : market.spot;
  };
  const { spot, surface } = today;
  const { smoothOver = 0.02 } = valuation;
  const here = priceAfter({});
  const vol = surface.smile(option.expiry)(option.strike || spot);
  const [below, above] = roomToMove(option, spot);
  const wanted = clamp(smoothOver * vol * Math.sqrt(option.expiry), 1e-6, smoothOver / 2);
  const bump = powerOfTwoBelow(Math.min(wanted, Math.max(below, above) / 3));
  // Beside a barrier, all three prices are taken on the side away from it.
  const lean = below <= bump ? 1 : above <= bump ? -1 : 0;
  const ladder = (shift: number): number[] =>
    [-1, 0, 1].map((step) =>
      step + lean === 0 && shift === 0 ? here : priceAfter({ spot: (step + lean) * bump, vol: shift }),
    );
  const [low, middle, high] = ladder(0);
  // Rounding must not give an exercised option a gamma or a vega of either sign.
  const beyondRounding = (change: number): number =>
    Math.abs(change) < 1e-13 * Math.max(spot, here) ? 0 : change;
  const second = beyondRounding(high - middle - (middle - low));
  const slopeBy = (field: 'vol' | 'rate', size: number): number =>
    (beyondRounding(priceAfter({ [field]: size }) - priceAfter({ [field]: -size })) / (2 * size)) * POINT;
  const crossGreeks = (shift: number): Pick<Greeks, 'vanna' | 'volga'> => {
    const [up, down] = [ladder(shift), ladder(-shift)];
    const [first, centre, last] = up.map((price, i) => (price - down[i]) / (2 * shift));
    return {
      vanna: (((last - first) / 2 - lean * (last - 2 * centre + first)) / (bump * spot)) * POINT,
      volga: (up[1 - lean] - here + (down[1 - lean] - here)) * (POINT / shift) ** 2,
    };
  };
  const days = thetaDays(option, today, smoothOver / 2);
  return {
    delta: ((high - low) / 2 - lean * second) / (bump * spot),
    gamma: second / (bump * spot) ** 2,
    vega: slopeBy('vol', (vol * smoothOver) / 2),
    theta: oneSidedSlope(here, priceAfter({ days }), priceAfter({ days: 2 * days }), days),
    rho: slopeBy('rate', smoothOver / 50),
    ...(cross && crossGreeks(vol * Math.min(smoothOver, 0.1))),
  };
}
