import { addDays } from '../../src/engine/market/dates.ts';
import { loadUnderlying } from '../../src/engine/surface/load-underlying.ts';
import { blackPrice, blackTimeValue } from '../../src/engine/math/black.ts';

export const AS_OF = '2024-03-01';

export function load(data) {
  return loadUnderlying({ asOf: AS_OF, underlyings: { X: data } }, 'X');
}

export function underlyingOf({ market }) {
  return loadUnderlying(market, Object.keys(market.underlyings)[0]);
}

export function range(from, to, step) {
  return Array.from({ length: Math.floor((to - from) / step + 1e-9) + 1 }, (_, i) => from + i * step);
}

/** Gatheral and Jacquier's power-law SSVI, which has no arbitrage while eta²(1 + |rho|) is at most 4. */
export function ssvi({ atmVariance = (years) => 0.04 * years, rho = -0.6, eta = 0.9 } = {}) {
  return (k, years) => {
    const theta = atmVariance(years);
    const phi = eta / Math.sqrt(theta * (1 + theta));
    return Math.sqrt(
      ((theta / 2) * (1 + rho * phi * k + Math.sqrt((phi * k + rho) ** 2 + 1 - rho * rho))) / years,
    );
  };
}

/** A Cox-Ross-Rubinstein tree with Black's formula in its last step. */
function americanByTree(sign, spot, strike, years, vol, rate, dividendYield, steps = 300) {
  const step = years / steps;
  const [up, growth, discount] = [vol * Math.sqrt(step), (rate - dividendYield) * step, -rate * step].map(
    Math.exp,
  );
  const chance = (growth - 1 / up) / (up - 1 / up);
  const values = [];
  for (let n = steps - 1; n >= 0; n--) {
    for (let i = 0, level = spot / up ** n; i <= n; i++, level *= up * up) {
      const held =
        n === steps - 1
          ? blackPrice(sign, level * growth, strike, Math.log(up))
          : chance * values[i + 1] + (1 - chance) * values[i];
      values[i] = Math.max(discount * held, sign * (level - strike));
    }
  }
  return values[0];
}

/** Calls and puts on a spot of 100, quoted to the cent around the prices of a known surface. */
export function simulatedChain({
  days = [7, 30, 91, 182, 365],
  strikes = () => range(70, 130, 2.5),
  vol = ssvi(),
  rate = 0.04,
  dividendYield = 0.015,
  exercise = 'european',
  halfSpread = 0.02,
  asOf = AS_OF,
} = {}) {
  const quotes = days.flatMap((day) =>
    strikes(day).flatMap((strike) =>
      ['call', 'put'].map((right) => {
        const [years, sign] = [day / 365, right === 'call' ? 1 : -1];
        const forward = 100 * Math.exp((rate - dividendYield) * years);
        const sigma = vol(Math.log(strike / forward), years);
        const price =
          exercise === 'american'
            ? americanByTree(sign, 100, strike, years, sigma, rate, dividendYield)
            : Math.exp(-rate * years) * blackPrice(sign, forward, strike, sigma * Math.sqrt(years));
        const bid = Math.max(Math.floor(100 * (price - halfSpread)) / 100, 0);
        const ask = Math.ceil(100 * (price + halfSpread)) / 100;
        return { expiry: addDays(asOf, day), settlement: 'pm', strike, right, bid, ask };
      }),
    ),
  );
  const numbered = quotes.map((quote, i) => ({ row: i + 2, ...quote }));
  return { underlying: 'X', asOf, spot: 100, exercise, quotes: numbered, dropped: [] };
}

/**
 * Judges a surface by prices alone: at, between, before and after its expiries, from the money to strikes
 * of a hundredth and a hundred times the forward. Returns the first few faults.
 */
export function priceFaults({ spot, carry, surface }, points = 300) {
  const last = surface.breaks.at(-1);
  const times = surface.breaks.flatMap((to, i) => {
    const from = surface.breaks[i - 1] ?? 0;
    return [0.07, 0.55, 1].map((share) => from + share * (to - from));
  });
  const ratios = range(-1, 1, 2 / points).map((u) => Math.exp(0.005 * Math.sinh(7.5 * u)));
  const faults = [];
  let earlier = ratios.map(() => 0);
  for (const years of [...times, 1.5 * last, 5 * last]) {
    const [smile, forward] = [surface.smile(years), carry.forward(spot, years)];
    const values = ratios.map((ratio) => blackTimeValue(1, ratio, smile(ratio * forward) * Math.sqrt(years)));
    for (let i = 1; i < ratios.length - 1; i++) {
      const sign = ratios[i] < 1 ? -1 : 1;
      const price = (j) => values[j] + Math.max(sign * (1 - ratios[j]), 0);
      const share = (ratios[i] - ratios[i - 1]) / (ratios[i + 1] - ratios[i - 1]);
      const least = values[i] * (1 - 1e-10) - 1e-280;
      const check = (holds, kind) =>
        holds || faults.push(`${kind} at ${ratios[i]} of the forward, ${years} years`);
      check((1 - share) * price(i - 1) + share * price(i + 1) >= least, 'butterfly');
      check(price(i - sign) >= least, 'spread');
      check(values[i] >= earlier[i] * (1 - 1e-10) - 1e-280, 'calendar');
    }
    earlier = values;
  }
  return faults.slice(0, 3);
}
