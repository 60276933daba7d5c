import { afterEach, expect, test, vi } from 'vitest';
import { stressBook } from '../../src/engine/risk/stress.ts';
import { LiveStress } from '../../src/main/analysis/live-stress.ts';
import { EXAMPLE_BOOK, EXAMPLE_MARKET } from '../../src/main/example.ts';
import { inProcess } from '../../src/main/jobs/jobs.ts';
import { expectWithin } from '../support/closeness.ts';

const barrier = (id, level) => ({
  ...{ id, underlying: 'SPX', right: 'call', strike: 590, expiry: 0.5, quantity: 100 },
  barrier: { type: 'down-out', level },
});
const POSITIONS = [...EXAMPLE_BOOK.book.positions, barrier('near', 560), barrier('far', 500)];
const REQUEST = {
  market: EXAMPLE_MARKET.market,
  book: { positions: POSITIONS },
  scenarios: {
    grid: { spot: [-0.1, -0.05, 0, 0.05], vol: [-0.12, -0.02, 0, 0.05] },
    charge: { netOfDelta: true },
  },
  dynamics: ['sticky-strike', 'sticky-delta'],
};

/** A live stress, and the ids of the positions that its last run priced. */
function watched() {
  const priced = new Set();
  const live = new LiveStress({
    run(name, parts, control) {
      priced.clear();
      for (const { request } of parts) for (const { id } of request.book.positions) priced.add(id);
      return inProcess.run(name, parts, control);
    },
  });
  return { live, priced };
}

/** Sums in another order may differ in their last digits. */
const rounded = ({ value, results, charges, warnings }) =>
  JSON.parse(JSON.stringify({ value, results, charges, warnings: warnings.toSorted() }), (_, item) =>
    typeof item === 'number' ? Number(item.toFixed(4)) + 0 : item,
  );

afterEach(() => vi.restoreAllMocks());

test('an edit prices only the position that changed, and gives what a fresh run gives', async () => {
  const { live, priced } = watched();
  await live.run(REQUEST, {});
  expect(priced.size).toBe(POSITIONS.length);
  const edited = (id, change) => (positions) =>
    positions.map((each) => (each.id === id ? { ...each, ...change } : each));
  let positions = POSITIONS;
  for (const [edit, expected] of [
    [edited('Crash put', { strike: 500 }), ['Crash put']],
    [edited('near', { quantity: -7 }), ['near']],
    [(all) => all.filter(({ id }) => id !== 'Risk reversal, call'), []],
    [(all) => [barrier('new', 540), ...all], ['new']],
  ]) {
    positions = edit(positions);
    const request = { ...REQUEST, book: { positions } };
    expect(rounded(await live.run(request, {}))).toEqual(rounded(stressBook(request)));
    expect([...priced]).toEqual(expected);
  }
});

test.each([
  ['market', { market: { ...REQUEST.market, asOf: '1995-10-03' } }],
  ['scenarios', { scenarios: { scenarios: [{ spot: 0.02 }] } }],
  ['dynamics', { dynamics: ['floating'] }],
])('another %s prices everything again', async (_, change) => {
  const { live, priced } = watched();
  const request = { ...REQUEST, scenarios: { scenarios: [{ spot: 0.01 }] } };
  await live.run(request, {});
  await live.run({ ...request, ...change }, {});
  expect(priced.size).toBe(POSITIONS.length);
});

test('an interim report holds only cells that are final, and no charge', async () => {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
  const interims = [];
  const final = await watched().live.run(REQUEST, {
    onProgress: ({ interim }) => interim && interims.push(interim),
  });
  const finished = interims.map(({ results }) => results.filter(({ waiting }) => !waiting));
  expect(finished.map(({ length }) => length)).toEqual([8, 16, 24]);
  interims.forEach(({ value, worst, charges }, i) => {
    expect(finished[i]).toEqual(final.results.slice(0, finished[i].length));
    expect(worst.pnl).toBe(Math.min(...finished[i].map(({ pnl }) => pnl)));
    expectWithin(value, final.value, 1e-6);
    expect(charges).toBeUndefined();
  });
  expect(final.results.some(({ waiting }) => waiting)).toBe(false);
});
