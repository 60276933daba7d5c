import { expect, test } from 'vitest';
import { readBookFile } from '../../src/formats/book-file.ts';
import { parseBook, parseMarket, parseScenarioSet } from '../../src/formats/documents.ts';
import { readMarketFile } from '../../src/formats/market-file.ts';
import { readScenarioFile } from '../../src/formats/scenario-file.ts';
import { fileOf, refusal } from './files.ts';

const jsonFile = (value) => fileOf(JSON.stringify(value), 'in.json');
const marketWith = (changes) => ({
  asOf: '2024-03-01',
  underlyings: { ABC: { spot: 100, rate: 0.05, vol: 0.2, ...changes } },
});
const CALL = { id: 'a', underlying: 'ABC', right: 'call', strike: 100, expiry: 1 };

test.each([
  { dividendYield: 0.01, dividends: [{ time: '2024-05-10', amount: 0.8 }] },
  {
    rate: [
      { time: 0.5, rate: -0.01 },
      { time: '2025-03-01', rate: 0.02 },
    ],
  },
  { vol: { expiries: [0.5], strikes: [90, 100], vols: [[0.2, null]] } },
  { vol: { sabr: { alpha: 0.4, beta: 0.9, rho: 0.3, nu: 0.4 } } },
])('a market with %j is kept as it is, less the report of its fit', async (changes) => {
  const market = marketWith(changes);
  const read = await readMarketFile(jsonFile({ ...market, fit: { quotes: 1 }, warnings: ['old'] }));
  expect(read).toEqual({ kind: 'market', market, warnings: [] });
});

test('books and scenarios are kept as they are', async () => {
  const book = { positions: [{ ...CALL, account: 'X1', tags: ['hedge'], currency: 'USD', mark: 9.5 }] };
  expect((await readBookFile(jsonFile(book))).book).toEqual(book);
  const set = { scenarios: [{ name: 'crash', spot: -0.2, vol: 0.1, days: 1 }], grid: { spot: [-0.1, 0, 3] } };
  expect(await readScenarioFile(jsonFile(set))).toEqual(set);
});

test.each([
  [parseMarket, marketWith({ divYield: 0.01 }), 'in.json, underlyings.ABC: unknown field "divYield"'],
  [parseMarket, marketWith({ spot: '100' }), 'underlyings.ABC.spot: must be a number, not the text "100"'],
  [parseMarket, marketWith({ vol: 25 }), 'vol: 25 looks like a percentage'],
  [
    parseMarket,
    marketWith({ vol: { expiries: [1], strikes: [90, 100], vols: [[0.2]] } }),
    'vols[0]: has 1 values where 2',
  ],
  [parseMarket, { ...marketWith({}), asOf: '2024-02-30' }, 'asOf: "2024-02-30" is not a real date'],
  [
    parseBook,
    { positions: [{ ...CALL, quantiy: 2 }] },
    'positions[0] (id "a"): unknown field "quantiy". Did you mean "quantity"?',
  ],
  [parseBook, { positions: [{ ...CALL, strike: undefined }] }, '(id "a"): a vanilla option needs "strike"'],
  [parseBook, { positions: [CALL, CALL] }, 'positions[1] (id "a"): this id is used twice'],
  [parseScenarioSet, { scenarios: [{ spot: -20 }] }, 'scenarios[0].spot: -20 takes spot to zero or below'],
  [parseScenarioSet, { grid: { vols: [0.1] } }, 'Did you mean "vol"?'],
  [parseScenarioSet, {}, 'has no scenarios'],
])('fault %# names its place and cause', (parse, value, message) => {
  expect(() => parse(value, 'in.json')).toThrow(message);
});

test.each([
  ['{\n"grid": {"spot": [0,]}}', 'line 2, column 21: not valid JSON'],
  ['{"grid": {"spot": [0], "spot": [1]}}', '"spot" is given twice'],
  ['spot,vol\n0,0', 'is not JSON'],
])('%j is refused', async (text, cause) => {
  expect((await refusal(readScenarioFile(fileOf(text)))).message).toContain(cause);
});

test('JSON in a legacy encoding is refused, and its names are not guessed at', async () => {
  const bytes = Buffer.from('{"scenarios":\n[{"name": "Krach à Paris"}]}', 'latin1');
  expect((await refusal(readScenarioFile({ name: 'set.json', bytes }))).message).toMatch(
    /set.json, line 2: .*Save it as UTF-8/,
  );
});
