import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/engine/input-error.ts';
import { Carry } from '../../../src/engine/market/carry.ts';
import { addDays, yearsFrom } from '../../../src/engine/market/dates.ts';
import { blackPrice } from '../../../src/engine/math/black.ts';
import { listedPrices } from '../../../src/engine/methods/listed/listed-prices.ts';
import { fitChain } from '../../../src/engine/fitting/fit-chain.ts';
import { parseMarket } from '../../../src/formats/documents.ts';
import {
  AS_OF,
  priceFaults,
  range,
  simulatedChain,
  ssvi,
  underlyingOf,
} from '../../support/simulated-quotes.ts';

const CHAIN = simulatedChain();
const QUARTER = addDays(AS_OF, 91);

const countOf = ({ fit }, reason) => fit.dropped.find((each) => each.reason === reason)?.count ?? 0;
const isAt = (quote, strike, right) =>
  quote.expiry === QUARTER && quote.strike === strike && quote.right === right;
const altered = (chain, change) => ({
  ...chain,
  quotes: chain.quotes.map((quote) => ({ ...quote, ...change(quote) })),
});

/** The largest error of volatility within one and a half deviations of the money, by default among the quotes. */
function worstError(
  fit,
  vol = ssvi(),
  isJudged = (strike, quotes) => quotes[0].strike <= strike && strike <= quotes.at(-1).strike,
) {
  const { surface } = underlyingOf(fit);
  const errors = fit.expiries.flatMap(({ years, forward, quotes }) =>
    range(-1.5, 1.5, 0.25).flatMap((distance) => {
      const k = distance * vol(0, years) * Math.sqrt(years);
      const strike = forward * Math.exp(k);
      return isJudged(strike, quotes) ? Math.abs(surface.smile(years)(strike) - vol(k, years)) : [];
    }),
  );
  return Math.max(...errors);
}

function expectSound(fit) {
  expect(fit.fit.insideSpread).toBe(fit.fit.used);
  expect(priceFaults(underlyingOf(fit))).toEqual([]);
}

describe('forwards and rates', () => {
  test('come from parity, and the surface is the one behind the quotes', () => {
    const fit = fitChain(CHAIN);
    for (const { years, forward, discount } of fit.expiries) {
      expect(forward).toBeCloseTo(100 * Math.exp(0.025 * years), 2);
      expect(discount).toBeCloseTo(Math.exp(-0.04 * years), 3);
    }
    expect(worstError(fit)).toBeLessThan(0.004);
    expect(fit.warnings).toEqual([]);
    expectSound(fit);
  });

  test('a missing spot is inferred, with a warning', () => {
    const fit = fitChain({ ...CHAIN, spot: undefined });
    expect(underlyingOf(fit).spot).toBeCloseTo(100, 1);
    expect(fit.warnings[0]).toMatch(/no spot/);
  });

  test('a spot that lags the quotes is kept and warned of, and the market can be read back', () => {
    const fit = fitChain({
      ...simulatedChain({ days: [1, 30], strikes: () => range(95, 105, 0.5) }),
      spot: 101,
    });
    expect(underlyingOf(fit).spot).toBe(101);
    expect(fit.expiries[0].forward).toBeCloseTo(100.007, 1);
    expect(fit.warnings[0]).toMatch(/Spot is 101, but/);
    expect(parseMarket(JSON.parse(JSON.stringify(fit.market)), 'fit.json')).toEqual(fit.market);
  });

  test('a given rate and dividends are kept, and the quotes still reprice', () => {
    const dividends = [{ time: '2024-05-10', amount: 0.8 }];
    const fit = fitChain({
      ...simulatedChain({ days: [30, 91], strikes: () => range(85, 115, 5) }),
      rate: 0.04,
      dividends,
    });
    expect(fit.market.underlyings.X).toMatchObject({ rate: 0.04, dividends });
    expect(fit.expiries[1].forward).toBeCloseTo(100 * Math.exp((0.025 * 91) / 365), 1);
    expect(fit.fit.insideSpread).toBe(fit.fit.used);
  });

  test('a chain of calls alone uses those in the money too', () => {
    const { quotes } = simulatedChain({ dividendYield: 0 });
    const fit = fitChain({ ...CHAIN, rate: 0.04, quotes: quotes.filter(({ right }) => right === 'call') });
    expect(fit.warnings[0]).toMatch(/No strike has both/);
    expect(worstError(fit)).toBeLessThan(0.004);
  });

  test('American quotes lose their premium, and give up the rate and the cost of borrowing', () => {
    const days = [14, 28, 56, 91, 182, 365];
    const fit = fitChain(simulatedChain({ exercise: 'american', rate: 0.06, dividendYield: 0.02, days }));
    const year = fit.expiries.at(-1);
    expect(Math.abs(-Math.log(year.discount) - 0.06)).toBeLessThan(0.002);
    expect(Math.abs(year.forward - 100 * Math.exp(0.04))).toBeLessThan(0.05);
    expect(Math.abs(fit.income.borrow - 0.02)).toBeLessThan(0.003);
    // The premium is largest on the long puts, where it is worth over a point of volatility.
    expect(
      worstError(
        { ...fit, expiries: fit.expiries.slice(-2) },
        ssvi(),
        (strike) => 70 < strike && strike < 105,
      ),
    ).toBeLessThan(5e-4);
    expectSound(fit);
  });

  test('a cash dividend that the chain does not state is found', () => {
    const carry = Carry.fromData({ rate: 0.03, dividends: [{ time: addDays(AS_OF, 31), amount: 1 }] }, AS_OF);
    const chain = simulatedChain({ days: [7, 14, 21, 28, 35, 42, 70], strikes: () => range(90, 110, 5) });
    const quoted = altered(chain, ({ expiry, strike, right }) => {
      const terms = {
        sign: right === 'call' ? 1 : -1,
        expiry: yearsFrom(AS_OF, expiry),
        exercise: 'american',
      };
      const [price] = listedPrices(carry, terms, [100], [strike], [0.25]);
      return { bid: price - 0.02, ask: price + 0.02 };
    });
    const { dividends } = fitChain({ ...quoted, rate: 0.03, exercise: 'american' }).income;
    expect(dividends).toMatchObject([{ after: addDays(AS_OF, 28) }]);
    expect(Math.abs(dividends[0].amount - 1)).toBeLessThan(0.1);
  });
});

describe('awkward chains', () => {
  test('a one-day expiry', () => {
    const strikes = (day) => (day === 1 ? range(96, 104, 0.25) : range(70, 130, 2.5));
    const fit = fitChain(simulatedChain({ days: [1, 30, 365], strikes, halfSpread: 0.005 }));
    expectSound(fit);
    expect(worstError(fit)).toBeLessThan(0.006);
  });

  test.each([30, 91, 365])('three quotes at %i days take their wings from the other expiries', (thin) => {
    const fit = fitChain(
      simulatedChain({ strikes: (day) => (day === thin ? [97.5, 100, 102.5] : range(70, 130, 2.5)) }),
    );
    expectSound(fit);
    expect(worstError(fit, ssvi(), () => true)).toBeLessThan(0.015);
  });

  test('a single quote', () => {
    const quotes = CHAIN.quotes.filter((quote) => isAt(quote, 105, 'call'));
    expectSound(fitChain({ ...CHAIN, quotes }));
  });

  test('a hump before earnings', () => {
    const vol = ssvi({ atmVariance: (years) => 0.04 * years + (years > 10 / 365 ? 0.08 ** 2 : 0) });
    const fit = fitChain(
      simulatedChain({ days: [4, 9, 11, 18, 46, 182], vol, strikes: () => range(70, 130, 1) }),
    );
    expectSound(fit);
    expect(worstError(fit, vol)).toBeLessThan(0.006);
  });

  test('the two-humped density of an announcement tomorrow', () => {
    const chain = simulatedChain({ days: [2], strikes: () => range(85, 115, 1), rate: 0, dividendYield: 0 });
    const fit = fitChain(
      altered(chain, ({ strike, right }) => {
        const given = (forward) => blackPrice(right === 'call' ? 1 : -1, forward, strike, 0.035);
        const price = (given(95) + given(105)) / 2;
        return { bid: price - 0.02, ask: price + 0.02 };
      }),
    );
    expectSound(fit);
  });

  test('stale quotes are outliers, bend nothing, and are repaired as far as the arbitrage goes', () => {
    const fit = fitChain(
      altered(CHAIN, (quote) => {
        const shift = isAt(quote, 95, 'put') ? 0.9 : isAt(quote, 105, 'call') ? -0.7 : 0;
        return { bid: quote.bid + shift, ask: quote.ask + shift };
      }),
    );
    expect(countOf(fit, 'outlier')).toBe(2);
    expect(worstError(fit)).toBeLessThan(0.004);
    expectSound(fit);
    expect(fit.repairs).toMatchObject([
      { strike: 95, right: 'put', side: 'bid' },
      { strike: 105, right: 'call', side: 'ask' },
    ]);
    const neighbours = CHAIN.quotes.filter((quote) => isAt(quote, 92.5, 'put') || isAt(quote, 97.5, 'put'));
    expect(fit.repairs[0].to).toBeCloseTo((neighbours[0].ask + neighbours[1].ask) / 2, 9);
  });

  test('a whole stale expiry cannot put calendar arbitrage into the surface', () => {
    const stale = simulatedChain({ days: [98], vol: ssvi({ atmVariance: (years) => 0.025 * years }) });
    const fit = fitChain({ ...CHAIN, quotes: [...CHAIN.quotes, ...stale.quotes] });
    expect(priceFaults(underlyingOf(fit))).toEqual([]);
    expect(fit.repairs.map(({ kind }) => kind)).toContain('calendar');
    const others = fit.expiries.filter(({ years }) => Math.abs(years * 365 - 95) > 10);
    expect(worstError({ ...fit, expiries: others })).toBeLessThan(0.006);
  });

  test('prices without a spread', () => {
    const { quotes } = altered(CHAIN, ({ bid, ask }) =>
      bid > 0.1 ? { bid: (bid + ask) / 2, ask: (bid + ask) / 2 } : { bid: 0 },
    );
    const fit = fitChain({ ...CHAIN, quotes });
    expect(worstError(fit)).toBeLessThan(0.008);
    expect(fit.warnings.join()).not.toMatch(/inside their spread/);
  });

  test('noise of any size leaves no arbitrage, and every quote accounted for', () => {
    const noise = fc.array(fc.integer({ min: -100, max: 100 }), { minLength: 37, maxLength: 37 });
    fc.assert(
      fc.property(noise, fc.constantFrom(1e-4, 1e-3, 5e-3), (draws, size) => {
        const chain = altered(CHAIN, ({ row, bid, ask }) => {
          const factor = 1 + size * draws[row % 37];
          return { bid: bid * factor, ask: ask * factor };
        });
        const fit = fitChain(chain);
        expect(priceFaults(underlyingOf(fit))).toEqual([]);
        const rows = [...fit.droppedQuotes, ...fit.expiries.flatMap(({ quotes }) => quotes)].map(
          ({ row }) => row,
        );
        expect(rows.sort((a, b) => a - b)).toEqual(chain.quotes.map(({ row }) => row));
      }),
      { seed: 3, numRuns: 25 },
    );
  });
});

describe('accounting and options', () => {
  test('each dropped quote has its reason', () => {
    const good = CHAIN.quotes.find((quote) => isAt(quote, 105, 'call'));
    const faults = {
      expired: { expiry: AS_OF },
      crossed: { bid: 3, ask: 2 },
      'no bid': { bid: null },
      'no ask': { ask: 0 },
      duplicate: { ask: good.ask + 1 },
      'no implied volatility': { strike: 106, bid: 150, ask: 151 },
      'in the money': { strike: 81, bid: 19, ask: 21 },
    };
    const extra = Object.values(faults).map((fault, i) => ({ ...good, ...fault, row: 1000 + i }));
    const fit = fitChain({
      ...CHAIN,
      quotes: [...extra, ...CHAIN.quotes],
      dropped: [{ row: 2000, reason: 'unreadable' }],
    });
    const reasons = fit.droppedQuotes.filter(({ row }) => row >= 1000).map(({ reason }) => reason);
    expect(reasons).toEqual([...Object.keys(faults), 'unreadable']);
    expect(fit.fit.quotes).toBe(CHAIN.quotes.length + reasons.length);
  });

  test('an excluded quote has no say, but is still shown', () => {
    const chain = altered(CHAIN, (quote) =>
      isAt(quote, 95, 'put') ? { bid: quote.bid + 0.06, ask: quote.ask + 0.06 } : {},
    );
    const fit = fitChain(chain, { exclude: chain.quotes.filter((quote) => isAt(quote, 95, 'put')) });
    const without = fitChain({ ...chain, quotes: chain.quotes.filter((quote) => !isAt(quote, 95, 'put')) });
    expect(fit.market).toEqual(without.market);
    expect(fit.expiries[2].rejected).toMatchObject([{ strike: 95, reason: 'excluded' }]);
  });

  test('an override is met, against its neighbours', () => {
    const vol = underlyingOf(fitChain(CHAIN)).surface.smile(91 / 365)(90) + 0.01;
    const fit = fitChain(CHAIN, { overrides: [{ expiry: QUARTER, settlement: 'pm', strike: 90, vol }] });
    expect(underlyingOf(fit).surface.smile(91 / 365)(90)).toBeCloseTo(vol, 4);
    expect(countOf(fit, 'overridden')).toBe(1);
    expect(fit.fit.used).toBe(fitChain(CHAIN).fit.used - 1);
    expect(priceFaults(underlyingOf(fit))).toEqual([]);
  });

  test('an override that a model cannot reach is reported', () => {
    const overrides = [85, 90, 95].map((strike) => ({
      expiry: QUARTER,
      settlement: 'pm',
      strike,
      vol: strike === 90 ? 0.6 : 0.2,
    }));
    expect(fitChain(CHAIN, { overrides }).warnings.join()).toMatch(/cannot reach the override/);
  });

  test.each([
    [{ ...CHAIN, asOf: '2030-01-01' }, {}, /no quote that can be fitted \(250 expired\)/],
    [{ ...CHAIN, quotes: [] }, {}, /no quote that can be fitted/],
    [{ ...CHAIN, spot: 1000 }, {}, /Spot is 1000, but/],
    [
      { ...CHAIN, spot: undefined, quotes: CHAIN.quotes.filter(({ right }) => right === 'put') },
      {},
      /Give --spot/,
    ],
    [CHAIN, { model: 'heston' }, /no model "heston"/],
    [CHAIN, { exclude: [{ expiry: QUARTER, settlement: 'pm', strike: 1, right: 'put' }] }, /to exclude/],
    [
      CHAIN,
      { overrides: [{ expiry: '2031-01-01', settlement: 'pm', strike: 90, vol: 0.2 }] },
      /no live expiry/,
    ],
    [CHAIN, { overrides: [{ expiry: QUARTER, settlement: 'pm', strike: 90, vol: 20 }] }, /write 20% as 0.2/],
  ])('refusal %#', (chain, options, message) => {
    expect(() => fitChain(chain, options)).toThrow(InputError);
    expect(() => fitChain(chain, options)).toThrow(message);
  });
});
