import { DEFAULT_DYNAMICS, dynamicsNamed } from '../../src/engine/dynamics/dynamics.ts';
import { loadUnderlying } from '../../src/engine/surface/load-underlying.ts';
import { listedOption } from '../../src/engine/instruments/instrument.ts';
import { Random } from '../../src/engine/math/random.ts';
import { pde } from '../../src/engine/methods/pde/pde.ts';
import { explainCell } from '../../src/engine/risk/explain-cell.ts';
import { DEFAULT_SCENARIOS, expandScenarios } from '../../src/engine/risk/scenario.ts';
import { stressBook } from '../../src/engine/risk/stress.ts';
import { flatSurface } from '../../src/engine/surface/surface.ts';
import { AS_OF, largestError, timed } from '../measure.js';
import { precisePrices, timePeer, tunePeer } from '../peer.js';

const TOLERANCE = 5e-5;
const LISTED_DAYS = [7, 14, 21, 49, 77, 112, 140, 203, 294, 385, 476, 686];

/** Each underlying has its own spot, rates and skewed smile, and a listed calendar of twelve expiries. */
export function americanBook(size, { cash = false, names = 20 } = {}) {
  const random = new Random(7);
  const stocks = Array.from({ length: names }, (_, i) => {
    const [spot, vol] = [random.uniform(20, 500), random.uniform(0.2, 0.5)];
    const sabr = {
      alpha: vol * spot ** 0.2,
      beta: 0.8,
      rho: random.uniform(-0.6, -0.1),
      nu: random.uniform(0.3, 0.7),
    };
    const terms = { rate: random.uniform(0.03, 0.06), dividendYield: cash ? 0 : random.uniform(0.005, 0.04) };
    const [dividendDay, dividend] = [
      Math.ceil(random.uniform(0, 91)),
      cash ? spot * random.uniform(0.002, 0.01) : 0,
    ];
    const dividends = Array.from({ length: cash ? 8 : 0 }, (_, quarter) => ({
      time: (dividendDay + 91 * quarter) / 365,
      amount: dividend,
    }));
    return {
      name: `S${i}`,
      vol,
      terms: { ...terms, dividendDay, dividend },
      data: { spot, ...terms, dividends, vol: { sabr } },
    };
  });
  const positions = Array.from({ length: size }, (_, i) => {
    const { name, vol, data } = stocks[i % names];
    const expiry = random.pick(LISTED_DAYS) / 365;
    const strike = data.spot * Math.exp(random.uniform(-1.5, 1.5) * vol * Math.sqrt(expiry));
    return {
      id: `${i}`,
      underlying: name,
      right: random.pick(['call', 'put']),
      strike,
      expiry,
      exercise: 'american',
      quantity: random.pick([-10, 10]),
    };
  });
  const underlyings = Object.fromEntries(stocks.map(({ name, data }) => [name, data]));
  return { stocks, request: { market: { asOf: AS_OF, underlyings }, book: { positions } } };
}

/** Cells drawn at random, each with our price and the flat-volatility contract that the peer needs. */
function sampleCells({ stocks, request }, count) {
  const random = new Random(8);
  const scenarios = expandScenarios(DEFAULT_SCENARIOS);
  return Array.from({ length: count }, () => {
    const [position, shock, dynamics] = [request.book.positions, scenarios, DEFAULT_DYNAMICS].map((each) =>
      random.pick(each),
    );
    const [{ shockedPrice, shockedVol }] = explainCell({
      market: request.market,
      book: { positions: [position] },
      shock,
      dynamics,
    });
    const { terms, data } = stocks.find(({ name }) => name === position.underlying);
    const [sign, days] = [position.right === 'call' ? 1 : -1, Math.round(position.expiry * 365)];
    return {
      ...terms,
      ...position,
      sign,
      days,
      spot: data.spot * (1 + shock.spot),
      vol: shockedVol,
      ours: shockedPrice,
    };
  });
}

function timeGrid({ request }, cells, truths, runs) {
  const { seconds, result } = timed(() => stressBook({ ...request, checkArbitrage: false }), runs);
  const error = largestError(
    cells.map(({ ours }) => ours),
    truths,
    cells,
  );
  return { seconds: seconds / (result.results.length * request.book.positions.length), error };
}

export function stressGrid() {
  const book = americanBook(10_000);
  const cells = sampleCells(book, 3000);
  const truths = precisePrices(cells);
  const peer = timePeer('fast', cells);
  return {
    ours: timeGrid(book, cells, truths, 3),
    peer: { ...peer, error: largestError(peer.prices, truths, cells) },
  };
}

export function stressGridWithDividends() {
  const book = americanBook(10_000, { cash: true });
  const cells = sampleCells(book, 60);
  const truths = cells.map(({ underlying, sign, strike, expiry, spot, vol }) => {
    const market = {
      spot,
      carry: loadUnderlying(book.request.market, underlying).carry,
      surface: flatSurface(vol),
    };
    return pde.value(listedOption(sign, strike, expiry, 'american'), market, {
      tolerance: 3e-7,
      dynamics: dynamicsNamed(),
    }).price;
  });
  return {
    ours: timeGrid(book, cells, truths, 1),
    peer: tunePeer('dividends', cells, truths, TOLERANCE, [{ damping: 0 }, { damping: 2 }]),
  };
}
