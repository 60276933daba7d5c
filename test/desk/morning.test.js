import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, describe, expect, it } from 'vitest';
import { openApplication } from '../../src/main/application.ts';
import { forkWorker } from '../../src/main/pool/fork-worker.ts';
import { SPX_CHAIN } from '../support/holdings.js';
import { describeShared, sharedPath } from '../support/shared-files.ts';
import { ROOT, scratchFolder, smiledesk } from '../support/smiledesk.js';
import { CALL, MARKET, near, pnlOf, PUT, stock } from './support.js';

const scratch = scratchFolder();
const run = (command, ...more) => smiledesk([...command.split(' '), ...more], { cwd: scratch.path });
const read = (name, encoding = 'utf8') => readFileSync(join(scratch.path, name), encoding);

const [TAG, FORMULA] = ['<script>alert(1)</script>', '=1+1'];
scratch.write('market.json', MARKET);
scratch.write('book.json', {
  positions: [
    { ...PUT, id: TAG },
    { ...CALL, id: FORMULA },
  ],
});
scratch.write('partial.json', { positions: [PUT, stock('NONE', 1)] });
scratch.write('limits.json', { limits: [{ name: TAG, measure: 'stressLoss', stress: 'tims', limit: 100 }] });

describe('the command line', () => {
  const HELD = '--market market.json --book book.json';

  it.each([
    [`risk ${HELD} --limits limits.json --limits other.json`, '--limits is given twice'],
    [`price ${HELD} --book partial.json`, '--book is given twice'],
    [`stress ${HELD} --scenarios history --scenarios frtb`, '--scenarios is given twice'],
    [`price ${HELD} --currency USD --fx EURUSD=1.2`, 'not pairs'],
  ])('refuses what it would ignore: %s', (command, message) =>
    expect(run(command)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) }),
  );

  it('exits 4 where the book file holds futures, and states the horizon of a value at risk', () => {
    scratch.write('futures.csv', 'Symbol,Security Type,Position\nABC,STK,1\nESZ6,FUT,2');
    scratch.write('weeks.json', { horizon: 10, scenarios: [{ spot: -0.1 }, { spot: 0.1 }] });
    const { status, stdout } = run(
      'var --market market.json --book futures.csv --history weeks.json --confidence 0.5',
    );
    expect(status).toBe(4);
    expect(stdout).toMatch(/50% over 10 days.*INCOMPLETE: the figures leave out "ESZ6"/s);
  });

  it('writes every report, exits 3 on a breach, and reproduces the run', () => {
    const morning = run(
      'morning --market market.json --book book.json --limits limits.json --out r.html --out r.csv --out r.xlsx --out r.json --json',
    );
    expect(morning.status, morning.stderr).toBe(3);
    const result = JSON.parse(morning.stdout);
    expect(result).toMatchObject({ breached: true, complete: true });

    expect(read('r.html')).toMatch(/LIMIT BREACHED: &#60;script.*<svg/s);
    expect(read('r.html')).not.toMatch(/<script|src=|href=/);
    expect(read('r.csv')).toContain(`'${FORMULA}`);
    expect(read('r.csv')).toContain(String(result.value));
    const workbook = Object.values(unzipSync(read('r.xlsx', null)))
      .map((part) => strFromU8(part))
      .join();
    expect(workbook).not.toContain('<f>');
    for (const report of [read('r.html'), read('r.csv'), workbook])
      for (const stated of ['book.json', 'sticky-delta', 'not an official margin'])
        expect(report).toContain(stated);

    expect(JSON.parse(run('rerun r.json --json').stdout).reproduced).toBe(true);
    const saved = JSON.parse(read('r.json'));
    saved.review.stresses[1].results[0].pnl += 0.01;
    scratch.write('changed.json', saved);
    expect(run('rerun changed.json')).toMatchObject({
      status: 5,
      stdout: expect.stringContaining('stresses.1.results.0.pnl'),
    });
  });

  it('never exits 0 on a partial total', () => {
    for (const command of ['price', 'stress'])
      expect(run(`${command} --market market.json --book partial.json`)).toMatchObject({
        status: 2,
        stdout: '',
      });
    expect(run('risk --market market.json --book partial.json')).toMatchObject({
      status: 4,
      stdout: expect.stringContaining('INCOMPLETE Greeks'),
    });
  });

  it('never exits 0 on a limit that it did not check, and still reports the rest', () => {
    const holdings = '--market market.json --book book.json';
    const { status, stdout } = run(`risk ${holdings} --limits limits.json --json --out u.html --out u.csv`);
    expect(status).toBe(4);
    expect(JSON.parse(stdout)).toMatchObject({ complete: false, limits: [{ status: 'unchecked' }] });
    for (const report of ['u.html', 'u.csv']) {
      expect(read(report)).toMatch(/LIMIT NOT CHECKED.*It needs the stress.*Greeks/s);
      expect(read(report)).not.toMatch(/incomplete/i);
    }
    const limits = ['valueAtRisk', 'vega'].map((measure) => ({ measure, limit: 1 }));
    expect(run(`risk ${holdings} --limits`, scratch.write('two.json', { limits })).status).toBe(3);
  });

  it('runs a named set, and the same set as a file', () => {
    scratch.write('tims.json', run('scenarios tims --book book.json --json').stdout);
    const [named, file] = ['tims', 'tims.json'].map((set) =>
      JSON.parse(run(`stress --market market.json --book book.json --json --scenarios ${set}`).stdout),
    );
    expect([file.results, file.charges]).toEqual([named.results, named.charges]);
    near(named.results[0].pnl, pnlOf(PUT, -0.15) + pnlOf(CALL, -0.08), 1e-7);
  });

  it.each([
    ['risk --out book.json', /one of the inputs/],
    ['risk --fx EUR=1.1', /needs --currency/],
    ['morning --previous-book book.json', /without --previous-market/],
    ['var', /needs --closes/],
  ])('refuses %s', (command, message) => {
    expect(run(`${command} --market market.json --book book.json`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });
});

describeShared('on real files', () => {
  const closes = [
    '--closes',
    sharedPath('market/spx-daily/SPX_History.csv.gz'),
    '--vol-closes',
    sharedPath('market/vix-daily/VIX_History.csv'),
  ];

  it('a replayed day is the historic one', () => {
    const [day] = JSON.parse(run('replay --date 2018-02-05 --json', ...closes).stdout).scenarios;
    near(day.spot, -0.041, 5e-5);
    near(day.vol, 0.2001);
  });

  it('a strategy from a chain is worth its marks, and has a value at risk', () => {
    scratch.write(
      'spx.json',
      run('strategy strangle --expiry 2019-06-21 --quantity -1 --json --market', sharedPath(SPX_CHAIN))
        .stdout,
    );
    const { risk, valueAtRisk } = JSON.parse(
      run('morning --scenarios tims --book spx.json --json --market', sharedPath(SPX_CHAIN), ...closes)
        .stdout,
    );
    expect(risk.marks).toHaveLength(2);
    for (const { volGap } of risk.marks) near(volGap, 0, 0.002);
    expect(valueAtRisk.outcomes).toHaveLength(500);
    expect(valueAtRisk.outcomes.at(-1).scenario).toBe('2019-05-13');
    expect(valueAtRisk.outcomes.reduce((a, b) => (b.pnl < a.pnl ? b : a)).scenario).toBe('2018-02-05');
  });
});

describe('the calls', () => {
  const { exchange, close } = openApplication(
    scratch.newFolder(),
    forkWorker(join(ROOT, 'src/main/pool/worker-entry.ts')),
  );
  afterAll(close);
  const send = async (name, input, control = {}) =>
    JSON.parse(await exchange(JSON.stringify({ name, input }), control));
  async function call(name, input) {
    const { value, failure } = await send(name, input);
    expect(failure).toBeUndefined();
    return value;
  }
  const upload = (name, text) => ({ file: { name, base64: btoa(text) }, options: {} });
  const storeMarket = async (asOf, underlyings) =>
    (await call('importMarket', upload('m.json', JSON.stringify({ asOf, underlyings })))).id;
  const inputs = { market: MARKET, book: { positions: [PUT] }, dynamics: ['floating'], risk: true };

  it('save, reproduce, export and cancel a review', async () => {
    const { id, body } = await call('saveReview', { name: 'Morning', inputs });
    expect(await call('review', { inputs })).toEqual(body.review);
    expect(await call('reproduceReview', { id })).toEqual({ reproduced: true, differences: [] });
    expect(atob((await call('exportReview', { id, format: 'html' })).base64)).toContain(
      'Greeks by underlying',
    );
    expect((await send('review', { inputs }, { signal: AbortSignal.abort() })).failure.code).toBe(
      'cancelled',
    );
  });

  it('make the inputs of one', async () => {
    const { ABC, SPX } = MARKET.underlyings;
    const ids = [
      await storeMarket('2024-03-01', { ABC }),
      await storeMarket('2024-03-01', { SPX }),
      await storeMarket('2024-03-04', { ABC: { ...ABC, vol: 0.3 } }),
    ];
    const { id: marketId } = await call('combineMarkets', { name: 'Both', marketIds: ids.slice(0, 2) });
    const fx = { currency: 'USD', rates: { EUR: 1.1 } };
    expect((await call('setExchangeRates', { marketId, fx })).body.market).toEqual({
      asOf: '2024-03-01',
      underlyings: { ABC, SPX },
      fx,
    });

    const [scenario] = (await call('replayMarkets', { marketIds: [ids[0], ids[2]] })).scenarios;
    near(
      (
        await call('previewScenario', {
          market: MARKET,
          underlying: 'ABC',
          scenario,
          dynamics: ['floating'],
          years: 1,
        })
      ).shocked[0].vols[9],
      0.3,
    );

    const { id } = await call('importCloses', upload('c.csv', 'date,close\n2024-01-02,20\n2024-01-03,25\n'));
    expect((await call('replayCloses', { indexId: id, volIndexId: id })).scenarios).toMatchObject([
      { spot: 0.25, vol: 0.05 },
    ]);

    const { templates, strategies } = await call('deskCatalogue', {});
    const sets = await Promise.all(
      templates.map(({ settings }) => call('buildScenarios', { template: settings, underlyings: ['ABC'] })),
    );
    expect(sets.map(({ scenarios }) => scenarios.length)).toEqual([10, 16, 2, 7]);
    for (const { name, strikes } of strategies) {
      const order = { strategy: name, underlying: 'SPX', expiry: '2024-06-21', farExpiry: '2024-09-20' };
      const { positions } = await call('buildStrategy', { marketId, order });
      expect(new Set(positions.flatMap(({ strike }) => strike ?? [])).size).toBe(strikes);
    }

    const stored = await call('importLimits', { file: upload('l.json', read('limits.json')).file });
    const limits = { limits: [{ measure: 'vega', limit: 5 }] };
    expect(await call('saveLimits', { id: stored.id, name: 'Desk', limits })).toMatchObject({
      id: stored.id,
      name: 'Desk',
      body: limits,
    });
  });
});

describeShared('a chain from 14:35', () => {
  it('prices a put that expires that day inside its quote, and stresses it', () => {
    scratch.write('today.csv', 'symbol,quantity\nAAPL161104P00109000,-100');
    scratch.write('fall.json', { scenarios: [{ spot: -0.05 }] });
    const chain = sharedPath('market/cboe-quotedata-old/QuoteData.dat.gz');
    const { stdout } = run(
      'stress --book today.csv --scenarios fall.json --time 14:35 --json --market',
      chain,
    );
    const { value, results } = JSON.parse(stdout);
    expect(-value / 1e4).toBeGreaterThan(0.03);
    expect(-value / 1e4).toBeLessThan(0.05);
    expect(results[0].pnl + value).toBeCloseTo(-1e4 * (109 - 0.95 * 109.8), -1);
  });

  it('leaves the theta of later options as it is at the close', () => {
    scratch.write('later.csv', 'symbol,quantity\nAAPL170120C00110000,1\nAAPL170120P00110000,1');
    const chain = sharedPath('market/cboe-quotedata-old/QuoteData.dat.gz');
    const [early, late] = [['--time', '14:35'], []].map(
      (time) => JSON.parse(run('price --book later.csv --json --market', chain, ...time).stdout).positions,
    );
    early.forEach(({ theta }, i) => near(theta, late[i].theta, 0.002));
  });
});
