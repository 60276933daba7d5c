import { readdirSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readChainDays } from '../../src/formats/chain-history.ts';
import { readClosesFile } from '../../src/formats/closes-file.ts';
import { readCurveFile } from '../../src/formats/curve-file.ts';
import { readMarketFile } from '../../src/formats/market-file.ts';
import { describeShared, sharedFile, sharedPath } from '../support/shared-files.ts';
import { chainIn, refusal } from './files.ts';

const market = (path) => sharedFile(`market/${path}`);
const folder = (path) =>
  readdirSync(sharedPath(`market/${path}`))
    .sort()
    .map((name) => market(`${path}/${name}`));
const plain = ({ name, bytes }) => (name.endsWith('.gz') ? gunzipSync(bytes) : bytes);
const linesOf = (file) => plain(file).toString().trim().split(/\r?\n/);
const NSE = 'nse-india/option-chain-ED-NIFTY-04-Aug-2026.csv';
const DERIBIT = 'deribit/deribit_options.csv';

// `fields` gives the columns of a call's strike, bid and ask, for a check that splits the line itself.
const CHAINS = [
  {
    path: 'cboe-scraped-daily/SPX_20190513.csv.gz',
    is: ['SPX', '2019-05-13', 2812.98, 'european'],
    rows: 13_522,
    fields: [7, 10, 11],
  },
  {
    path: 'historicaloptiondata-l2/SPX_2018.csv.gz',
    options: { date: '2018-01-02' },
    is: ['SPX', '2018-01-02', 2695.79, 'european'],
    rows: 330,
    fields: [8, 10, 11],
  },
  {
    path: 'cboe-json-daily/SPY/2026-07-23.csv.gz',
    is: ['SPY', '2026-07-22', undefined, 'american'],
    rows: 13_592,
    fields: [4, 6, 8],
  },
  {
    path: 'cboe-quotedata-old/QuoteData.dat.gz',
    is: ['AAPL', '2016-11-04', 109.8, 'american'],
    rows: 2 * 10_350,
    fields: [null, 3, 4],
  },
  {
    path: 'cboe-quotedata-2019/quotedata.dat.gz',
    is: ['SPX', '2020-09-04', 3426.96, 'european'],
    rows: 2 * 9_369,
    fields: [11, 4, 5],
  },
  {
    path: 'cboe-quotedata-current/spx_quotedata.csv.gz',
    is: ['SPX', '2023-08-18', 4369.71, 'european'],
    rows: 2 * 10_171,
    fields: [11, 4, 5],
  },
  {
    path: 'yfinance/SPX_all.csv.gz',
    is: ['SPX', '2026-01-30', undefined, 'european'],
    rows: 17_107,
    fields: [2, 4, 5],
  },
  {
    path: NSE,
    options: { date: '2026-07-30' },
    is: ['NIFTY', '2026-07-30', undefined, 'european'],
    rows: 2 * 93,
    fields: [11, 8, 9],
  },
  {
    path: 'barchart/$spx-options-exp-2023-02-17-monthly-near-the-money-stacked-12-03-2022.csv',
    is: ['SPX', '2022-12-02', undefined, 'european'],
    rows: 40,
    fields: [0, 2, 4],
  },
  {
    path: DERIBIT,
    options: { date: '2026-03-01' },
    is: ['BTC', '2026-03-01', 66742.5678, 'european'],
    rows: 166,
    fields: [3, 12, 13],
    unit: 66742.5678,
  },
  {
    path: 'ivolatility/aapl_sample_ivolatility.csv',
    is: ['AAPL', '2014-08-07', 94.48, 'american'],
    rows: 1_822,
    fields: [7, 11, 10],
  },
  {
    path: 'alphavantage-semicolon/options_AAPL.csv.gz',
    options: { date: '2025-03-12' },
    is: ['AAPL', '2025-03-12', undefined, 'american'],
    rows: 2_324,
    fields: [4, 8, 10],
  },
  {
    path: 'bloomberg-omon-xlsx/options_data_ESTX50.xlsx',
    is: ['SX5E', '2025-03-14', undefined, 'european'],
    rows: 2 * 75,
  },
];

describeShared("vendors' files", () => {
  test.each(CHAINS)('$path', async ({ path, options, is, rows, fields, unit = 1 }) => {
    const file = market(path);
    const { chain } = await chainIn(file, options);
    expect([chain.underlying, chain.asOf, chain.spot, chain.exercise]).toEqual(is);
    expect(chain.quotes.length + chain.dropped.length).toBe(rows);
    expect(new Set(chain.quotes.map(({ right }) => right))).toEqual(new Set(['call', 'put']));
    if (!fields) return;
    const lines = plain(file).toString().split(/\r?\n/);
    const misread = chain.quotes.filter(({ right, row, strike, bid, ask }) => {
      const cells = lines[row - 1].replace(/"[^"]*"/g, (text) => text.replace(/[",]/g, '')).split(/[,;]/);
      const written = fields.map((column) => (column === null ? strike : Number(cells[column]) || 0));
      const read = [strike, (bid ?? 0) / unit, (ask ?? 0) / unit];
      return right === 'call' && !read.every((value, i) => Math.abs(value - written[i]) < 1e-9);
    });
    expect(misread).toEqual([]);
  });

  test.each(CHAINS)('$path reads the same plain, gzipped and zipped', async ({ path, options }) => {
    const file = market(path);
    const name = file.name.replace(/\.gz$/, '');
    const bytes = plain(file);
    const read = async (packed) => JSON.stringify((await chainIn(packed, options)).chain);
    const expected = await read({ name, bytes });
    expect(await read({ name: `${name}.gz`, bytes: gzipSync(bytes, { level: 1 }) })).toBe(expected);
    expect(await read({ name: 'download.zip', bytes: zipSync({ [name]: bytes }, { level: 1 }) })).toBe(
      expected,
    );
  });

  test('SPX settles at the open and SPXW at the close', async () => {
    const file = market(CHAINS[0].path);
    const lines = linesOf(file);
    const { chain } = await chainIn(file);
    expect(
      chain.quotes.filter(({ row, settlement }) => lines[row - 1].includes('SPXW') !== (settlement === 'pm')),
    ).toEqual([]);
  });

  test("only the composite quotes of Cboe's old layout are kept, without the adjusted series", async () => {
    const { chain } = await chainIn(market('cboe-quotedata-old/QuoteData.dat.gz'));
    const adjusted = chain.dropped.filter(({ reason }) => reason === 'adjusted contract');
    expect(chain.quotes.length + adjusted.length).toBe(2 * 700);
    expect(adjusted).toHaveLength(2 * 15);
  });

  test('the puts that mirror the calls at the NSE have bid below ask, and rise with the strike', async () => {
    const { chain } = await chainIn(market(NSE), { date: '2026-07-30' });
    const puts = chain.quotes.filter(({ right }) => right === 'put');
    expect(puts.filter(({ bid, ask, expiry }) => !(bid < ask && expiry === '2026-08-04'))).toEqual([]);
    expect(puts.at(-1).bid).toBeGreaterThan(1000 * puts[0].bid);
  });

  test.each([NSE, DERIBIT, 'historicaloptiondata-l2/SPX_2018.csv.gz'])('%s needs a date', async (path) => {
    expect((await refusal(readMarketFile(market(path)))).option).toBe('date');
  });

  test('the xlsx matrix', async () => {
    const file = market('xlsx-vol-matrix/option_data_SPX.xlsx');
    expect((await refusal(readMarketFile(file))).option).toBe('spot');
    const read = await readMarketFile(file, { spot: 5768.7, date: '2025-03-25' });
    const { expiries, strikes, vols } = read.market.underlyings.SPX.vol;
    expect([expiries.length, expiries[0], expiries[17]]).toEqual([18, expect.closeTo(7 / 365, 14), 3]);
    expect([strikes.length, strikes[0] / 5768.7, strikes[17] / 5768.7]).toEqual([
      18,
      expect.closeTo(0.6, 4),
      expect.closeTo(1.5, 4),
    ]);
    expect(vols.flat().every((vol) => vol > 0.1 && vol < 1)).toBe(true);
  });

  test.each([
    ['spx-daily/SPX_History.csv.gz', 'SPX', 24_746, '1927-12-30', '2026-07-09'],
    ['vix-daily/VIX_History.csv', 'VIX', 9_223, '1990-01-02', '2026-07-07'],
  ])('%s', async (path, ticker, count, first, last) => {
    const { underlying, closes } = await readClosesFile(market(path));
    expect([underlying, closes.length, closes[0].date, closes.at(-1).date]).toEqual([
      ticker,
      count,
      first,
      last,
    ]);
    expect(closes.map(({ close }) => close)).toEqual(
      linesOf(market(path))
        .slice(1)
        .map((line) => Number(line.split(',')[4])),
    );
  });

  test("the Treasury's par yields", async () => {
    const file = market('us-treasury/yield-curve-rates-1990-2024.csv');
    const { rate, date } = await readCurveFile(file, { date: '2019-05-12' });
    const yields = linesOf(file)
      .find((line) => line.startsWith('5/10/19,'))
      .split(',')
      .slice(1)
      .filter(Boolean);
    expect([date, rate.length]).toEqual(['2019-05-10', 12]);
    expect(rate[0].rate).toBeCloseTo(12 * Math.log(1 + yields[0] / 1200), 12);
    rate.forEach((point, i) => expect(Math.abs(point.rate - yields[i] / 100)).toBeLessThan(0.001));
    expect((await refusal(readCurveFile(file, { date: '2026-01-30' }))).message).toContain(
      '1990-01-02 to 2024-12-31',
    );
  });
});

async function summaries(files) {
  const days = [];
  for await (const { chain, ...day } of readChainDays(files)) {
    days.push({ ...day, asOf: chain.asOf, spot: chain.spot, quotes: chain.quotes.length });
  }
  return days;
}

const repeats = (days) => days.filter((day, i) => day.fingerprint === days[i - 1]?.fingerprint);

describeShared("vendors' histories", () => {
  test('58 daily files of SPX, beside its closes', async () => {
    const files = folder('cboe-scraped-daily');
    const days = await summaries([...files, market('spx-daily/SPX_History.csv.gz')]);
    expect(days.map(({ asOf }) => asOf.replaceAll('-', ''))).toEqual(
      files.map(({ name }) => name.slice(4, 12)),
    );
    expect(days.map(({ quotes }) => quotes)).toEqual(files.map((file) => linesOf(file).length - 1));
    expect(repeats(days).map(({ asOf }) => asOf)).toEqual(['2019-07-04']);
    // The file of 27 May has fresh quotes against the spot of the 24th.
    expect(days.filter(({ close }) => !close).map(({ asOf }) => asOf)).toEqual(['2019-05-27', '2019-07-04']);
    expect(days.find(({ asOf }) => asOf === '2019-05-13')).toMatchObject({
      spot: 2812.98,
      close: expect.closeTo(2811.87, 2),
    });
  });

  test('one long file of 40 days', async () => {
    const days = await summaries([market('historicaloptiondata-l2/SPX_2018.csv.gz')]);
    expect([days.length, days[0].asOf, days[39].asOf]).toEqual([40, '2018-01-02', '2018-02-28']);
    expect(days.reduce((sum, { quotes }) => sum + quotes, 0)).toBe(14_438);
  });

  test('SPY takes spot from a file of its own, and misdated files get their true day', async () => {
    const days = await summaries([
      ...folder('cboe-json-daily/SPY'),
      market('cboe-json-daily/underlying.csv'),
    ]);
    expect(days).toHaveLength(22);
    expect(days.filter(({ spot }) => !(spot > 700))).toEqual([]);
    expect(days.filter((day) => day.asOf !== day.statedDate)).toMatchObject([
      { statedDate: '2026-07-23', asOf: '2026-07-22', spot: 747.41 },
      { statedDate: '2026-08-07', asOf: '2026-08-06', spot: 768.56 },
    ]);
  });
});
