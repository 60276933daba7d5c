import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { summariseStress } from '../../src/main/analysis/summarise-stress.ts';
import { openApplication } from '../../src/main/application.ts';
import { forkWorker } from '../../src/main/pool/fork-worker.ts';
import { historyCsv, simulatedChains } from '../support/histories.js';
import { HULL_BOOK, HULL_MARKET, HULL_PRICES, HULL_SHARES } from '../support/holdings.js';
import { ROOT, scratchFolder, upload } from '../support/smiledesk.js';

const scratch = scratchFolder();

function open(folder = scratch.newFolder()) {
  const { exchange, close } = openApplication(folder, forkWorker(join(ROOT, 'out/main/worker.js')));
  const send = async (name, input = {}, control = {}) =>
    JSON.parse(await exchange(JSON.stringify({ name, input }), control));
  async function call(name, input) {
    const { value, failure } = await send(name, input);
    expect(failure).toBeUndefined();
    return value;
  }
  return { folder, send, call, close };
}

const { send, call, close } = open();
afterAll(close);

it('adds the example once, and not again after it is deleted', async () => {
  const first = open();
  const entries = await first.call('listDocuments');
  expect(entries.map(({ kind }) => kind).sort()).toEqual(['book', 'market']);
  for (const { id } of entries) await first.call('deleteDocument', { id });
  first.close();
  const second = open(first.folder);
  expect(await second.call('listDocuments')).toEqual([]);
  second.close();
});

it('values the positions that it can, in cash, and says why not for the rest', async () => {
  const stray = { id: 'stray', underlying: 'XYZ', kind: 'stock' };
  const book = { positions: HULL_BOOK.positions.toSpliced(1, 0, stray) };
  const [long, unpriced, ...rest] = await call('valuePositions', {
    market: HULL_MARKET,
    book,
    dynamics: 'sticky-strike',
  });
  expect(unpriced.problem).toMatch(/XYZ/);
  expect(long.exposure.value).toBeCloseTo(200 * HULL_PRICES.call, 8);
  // Black-Scholes: d1 = 0.76926, so gamma is 0.049963 a share.
  expect(long.exposure.gamma).toBeCloseTo((200 * 0.049963 * 42 * 42) / 100, 1);
  const total = (field) => [long, ...rest].reduce((sum, { exposure }) => sum + exposure[field], 0);
  expect(total('delta')).toBeCloseTo(HULL_SHARES * 42, 3);
  expect(total('vega')).toBeCloseTo(0, 6);
});

it('keeps a run as it was after its book is edited', async () => {
  const book = await call('createBook', { name: 'Parity', book: HULL_BOOK });
  const inputs = {
    market: HULL_MARKET,
    book: HULL_BOOK,
    scenarios: { grid: { spot: [-0.1] } },
    dynamics: ['floating'],
  };
  const { id } = await call('saveRun', { name: 'Monday', marketName: 'ABC', bookName: book.name, inputs });
  await call('saveBook', { id: book.id, revision: book.revision, book: { positions: [] } });
  const { body } = await call('openDocument', { id });
  expect(body.inputs).toEqual(inputs);
  expect(body.report.worst.pnl).toBeCloseTo(-4.2 * HULL_SHARES, 6);
});

it('finds the worst cell and the widest disagreement', () => {
  const cells = (dynamics, pnls) => pnls.map((pnl, i) => ({ dynamics, scenario: `s${i}`, pnl }));
  const summarise = (...columns) => summariseStress({ value: 0, warnings: [], results: columns.flat() });
  const { worst, disagreement } = summarise(
    cells('a', [-9, 5, 0]),
    cells('b', [-10, 1, 0]),
    cells('c', [-8, 2, 0]),
  );
  expect(worst).toMatchObject({ dynamics: 'b', scenario: 's0' });
  expect(disagreement).toMatchObject({
    gap: 4,
    low: { dynamics: 'b', scenario: 's1' },
    high: { dynamics: 'a' },
  });
  expect(summarise(cells('a', [-9, 5]), cells('b', [-9, 5 + 1e-12])).disagreement).toBeUndefined();
});

describe('malformed input names the place and the cause, and changes nothing stored', () => {
  const [option] = HULL_BOOK.positions;
  const abc = (changes) => ({
    ...HULL_MARKET,
    underlyings: { ABC: { ...HULL_MARKET.underlyings.ABC, ...changes } },
  });
  const market = (content) => ['importMarket', { file: upload('m.json', content), options: {} }];
  const book = (name, content) => ['importBook', { file: upload(name, content), options: {} }];
  const save = (position) => ['saveBook', { id: 2, revision: 1, book: { positions: [position] } }];

  async function everything() {
    const entries = await call('listDocuments');
    return [
      await call('openWorkspace'),
      ...(await Promise.all(entries.map(({ id }) => call('openDocument', { id })))),
    ];
  }

  it.each([
    ['a negative spot', market(abc({ spot: -1 })), /m\.json.*ABC\.spot/],
    ['a misspelt field', market(abc({ dividendYeild: 0.01 })), /m\.json.*ABC.*dividendYeild/],
    ['broken JSON', market('{\n"asOf": "2024-03-01",\n"underlyings": {'), /m\.json.*line 3/],
    ['an empty file', market(''), /m\.json.*empty/],
    [
      'an option with no strike',
      book('b.json', { positions: [{ ...option, strike: undefined }] }),
      /b\.json.*"call".*strike/,
    ],
    [
      'a bad cell',
      book(
        'b.csv',
        'underlying,right,strike,expiry,quantity\nABC,call,40,2024-09-20,1\nABC,put,forty,2024-09-20,1',
      ),
      /b\.csv.*3.*forty/,
    ],
    [
      'an impossible date in an edit',
      save({ ...option, expiry: '2024-02-30' }),
      /Sample book.*expiry.*2024-02-30/,
    ],
    ['an edit that leaves no right', save({ ...option, right: undefined }), /Sample book.*"call".*right/],
    [
      'a percentage for a shock',
      ['importScenarios', { file: upload('s.json', { scenarios: [{ spot: -20 }] }) }],
      /s\.json.*scenarios\[0\]\.spot/,
    ],
    [
      'bad scenarios among preferences',
      ['savePreferences', { theme: 'dark', scenarios: { grid: { days: [-1] } } }],
      /grid\.days/,
    ],
    [
      'a run under an unknown dynamics',
      [
        'saveRun',
        {
          name: 'x',
          marketName: '',
          bookName: '',
          inputs: {
            market: HULL_MARKET,
            book: HULL_BOOK,
            scenarios: { grid: { spot: [0] } },
            dynamics: ['sticky'],
          },
        },
      ],
      /"sticky"/,
    ],
    [
      'a path in place of a file',
      ['importBook', { file: { name: 'b.csv', path: 'b.csv' }, options: {} }],
      /file/,
    ],
    ['an unknown call', ['constructor', {}], /name/],
  ])('%s', async (_, [name, input], message) => {
    const before = await everything();
    const { failure } = await send(name, input);
    expect(failure).toEqual({ code: 'input', message: expect.stringMatching(message) });
    expect(await everything()).toEqual(before);
  });
});

it('replays a history’s days, and counts them as a stability run fits them', async () => {
  const chains = simulatedChains({ world: 'ssr:1.5', days: 3, seed: 1 });
  const files = [upload('days.csv', historyCsv(chains))];
  const { id, body } = await call('importHistory', { files, options: {} });
  const replay = (from, to) =>
    send('replayHistory', { historyId: id, from: chains[from].asOf, to: chains[to].asOf });
  const movesOf = async (...days) => (await replay(...days)).value.scenarios.map(({ spot }) => spot);
  const moves = [1, 2].map((day) => expect.closeTo(chains[day].spot / chains[day - 1].spot - 1, 9));
  expect([await movesOf(1, 2), await movesOf(1, 1), await movesOf(2, 2)]).toEqual([
    moves,
    [moves[0]],
    [moves[1]],
  ]);
  expect((await replay(0, 1)).failure.message).toMatch(/a day before it/);

  const shares = [];
  const onProgress = ({ done, total }) => shares.push(done / total);
  await send('measureStability', { historyId: id, days: 20 }, { onProgress });
  const steps = 2 * body.days.length;
  expect(shares).toEqual([...Array.from({ length: steps }, (_, i) => (i + 1) / steps), 1]);
});

it('stores nothing of a workspace whose import is cancelled', async () => {
  const other = open();
  await other.call('createBook', { name: 'From elsewhere', book: HULL_BOOK });
  const file = { name: 'other.sqlite', base64: await other.call('exportWorkspace') };
  other.close();
  const before = await call('listDocuments');
  for (const [name, input] of Object.entries({ exportWorkspace: {}, importWorkspace: { file } })) {
    const abort = new AbortController();
    const reply = send(name, input, { signal: abort.signal });
    abort.abort();
    expect((await reply).failure.code).toBe('cancelled');
  }
  expect(await call('listDocuments')).toEqual(before);
  await call('importWorkspace', { file });
  expect(await call('listDocuments')).toContainEqual(expect.objectContaining({ name: 'From elsewhere' }));
});

it('reads rows without headings only when told to, so that the first is never lost', async () => {
  const text = ['x,ABC,A,B,3', 'y,ABC,A,B,4'].join('\n');
  const columns = { underlying: 1, quantity: 4 };
  expect((await send('readPositions', { text, options: { columns } })).failure.need.option).toBe('columns');
  const { book } = await call('readPositions', { text, options: { columns, firstRow: 'data' } });
  expect(book.positions.map(({ quantity }) => quantity)).toEqual([3, 4]);
});
