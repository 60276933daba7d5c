import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readChainDays } from '../../src/formats/chain-history.ts';
import { readMarketFile } from '../../src/formats/market-file.ts';
import { previewTable } from '../../src/formats/preview.ts';
import { writeWorkbook } from '../../src/formats/write-table.ts';
import { chainIn, fileOf, refusal } from './files.ts';

const CLEAN = `underlying,date,spot,expiry,strike,right,bid,ask
ABC,2024-03-01,1210.5,2024-06-21,1200,call,61.25,62.5
ABC,2024-03-01,1210.5,2024-06-21,1200,put,40.1,41.2
ABC,2024-03-01,1210.5,2024-06-21,1300,call,,19.8
ABC,2024-03-01,1210.5,2024-06-21,1300,put,97.5,99.75
`;
const QUOTES = [
  ['2024-06-21', 1200, 'call', 61.25, 62.5],
  ['2024-06-21', 1200, 'put', 40.1, 41.2],
  ['2024-06-21', 1300, 'call', null, 19.8],
  ['2024-06-21', 1300, 'put', 97.5, 99.75],
];
const GIVEN = { underlying: 'ABC', date: '2024-03-01', spot: 1210.5 };

async function expectClean(file, options = {}) {
  const { chain, warnings } = await chainIn(file, options);
  expect(chain).toMatchObject({ underlying: 'ABC', asOf: '2024-03-01', spot: 1210.5, dropped: [] });
  expect(
    chain.quotes.map(({ expiry, strike, right, bid, ask }) => [expiry, strike, right, bid, ask]),
  ).toEqual(QUOTES);
  return warnings.join('\n');
}

const dated = (today, expiry) => CLEAN.replaceAll('2024-03-01', today).replaceAll('2024-06-21', expiry);
const CONTINENTAL = CLEAN.replaceAll(',', ';').replaceAll('.', ',');

describe('a chain as people save it', () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      'byte-order mark and CRLF': `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`,
      'UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
      'UTF-16, big-endian and unmarked': Buffer.from(CLEAN, 'utf16le').swap16(),
      'Windows-1252': Buffer.from(CLEAN.replace('expiry', 'Échéance'), 'latin1'),
      tabs: CLEAN.replaceAll(',', '\t'),
      'semicolons and decimal commas': CONTINENTAL,
      'points that group thousands': CONTINENTAL.replace(/;1(\d{3})/g, ';1.$1'),
      'spaces that group thousands': CONTINENTAL.replace(/;1(\d{3})/g, ';1\u202f$1'),
      'commas that group thousands': CLEAN.replace(/,1(\d{3}(\.5)?)/g, ',"1,$1"'),
      'every field quoted': CLEAN.replace(/[^,\n]+/g, '"$&"'),
      'spaces after commas': CLEAN.replaceAll(',', ', '),
      capitals: CLEAN.toUpperCase(),
      'titles and footers': `Option prices\nDesk copy, not for clients\n\n${CLEAN}\nSource: our broker\n`,
      'a row of totals': `${CLEAN}Total,,4842,,5000,,198.85,223.25`,
      'full-width digits': CLEAN.replace('1300', '１３００'),
      'empty rows': CLEAN.replaceAll('\n', '\n\n,,,,,,,\n'),
      'a declared delimiter': `sep=;\n${CONTINENTAL}`,
      'a repeated header': CLEAN.replace('41.2\n', `41.2\n${CLEAN.split('\n')[0]}\n`),
      'month first': dated('3/1/2024', '6/21/2024'),
      'day first': dated('01/03/2024', '21/06/2024'),
      'dotted dates': dated('01.03.24', '21.06.24'),
      'named months': dated('1-Mar-24', '"June 21, 2024"'),
      'compact dates': dated('20240301', '20240621'),
      'serial dates': dated('45352', '45464'),
      timestamps: dated('2024-03-01 16:00:00', '2024-06-21T00:00:00Z'),
      'a dash for a gap': CLEAN.replace(',,', ',-,'),
      'N/A for a gap': CLEAN.replace(',,', ',N/A,'),
      'currency signs': CLEAN.replace(/,(\d\d\.)/g, ',$$$1'),
      gzipped: gzipSync(CLEAN),
      'zipped on a Mac': zipSync({ 'a.csv': Buffer.from(CLEAN), '__MACOSX/._a.csv': Buffer.from([0, 5]) }),
    }),
  )('%s', async (_, content) => {
    await expectClean({ name: 'chain.csv', bytes: Buffer.from(content) });
  });

  test('the second sheet of a workbook', async () => {
    const [headings, ...rows] = CLEAN.trim()
      .split('\n')
      .map((line) => line.split(',').map((cell) => Number(cell) || cell || null));
    const bytes = await writeWorkbook([
      { name: 'Notes', headings: ['Prices'], rows: [] },
      { name: 'Chain', headings, rows },
    ]);
    await expectClean({ name: 'chain.xlsx', bytes });
  });
});

describe('layouts never seen before', () => {
  test.each(
    Object.entries({
      'symbols alone': `Contract,Best Offer,Best Bid
        ABC240621C01200000,62.5,61.25
        ABC240621P01200000,41.2,40.1
        ABC240621C01300000,19.8,
        ABC240621P01300000,99.75,97.5`,
      'sides named in the headings': `[EXPIRE_DATE], [C_BID], [C_ASK], [STRIKE], [P_BID], [P_ASK]
        2024-06-21,61.25,62.5,1200,40.1,41.2
        2024-06-21,,19.8,1300,97.5,99.75`,
      'puts on the left': `Expiry,Bid,Ask,Strike,Bid,Ask
        2024-06-21,40.1,41.2,1200,61.25,62.5
        2024-06-21,97.5,99.75,1300,,19.8`,
      'the expiry in a banner': `Bid,Ask,Strike,Bid,Ask
        21 Jun 2024
        61.25,62.5,1200,40.1,41.2
        ,19.8,1300,97.5,99.75`,
      'days to expiry': CLEAN.replace('expiry', 'DTE').replaceAll('2024-06-21', '112'),
    }),
  )('%s', async (_, text) => {
    await expectClean(fileOf(text), GIVEN);
  });

  test('unknown headings are previewed, and then mapped', async () => {
    const file = fileOf(CLEAN.replace('strike,right,bid,ask', 'lvl,right,we pay,we get'));
    expect((await refusal(readMarketFile(file))).option).toBe('columns');
    const preview = await previewTable(file, 'chain');
    expect(preview).toMatchObject({ isComplete: false, columns: { expiry: 3, right: 5 } });
    expect(preview.headings[6]).toBe('we pay');
    expect(preview.meanings).toContain('bid');
    const columns = { strike: 'LVL', bid: 6, ask: 'we get' };
    expect(await previewTable(file, 'chain', { columns })).toMatchObject({
      isComplete: true,
      layout: preview.layout,
    });
    await expectClean(file, { columns });
  });

  test('a mapping can switch a column off, and must fit the file', async () => {
    expect((await chainIn(fileOf(CLEAN), { columns: { spot: null } })).chain.spot).toBeUndefined();
    for (const columns of [{ bid: 'absent' }, { bdi: 'bid' }]) {
      expect((await refusal(readMarketFile(fileOf(CLEAN), { columns }))).message).toContain(
        'do not fit the mapping',
      );
    }
  });

  test('a lone price stands for bid and ask', async () => {
    const { chain, warnings } = await chainIn(
      fileOf('expiry,strike,type,settle\n2024-06-21,1200,C,61.5'),
      GIVEN,
    );
    expect(chain.quotes).toMatchObject([{ bid: 61.5, ask: 61.5 }]);
    expect(warnings[0]).toContain('"settle" stands for both');
  });
});

describe('what a file leaves open', () => {
  test('dates that fit either order', async () => {
    const file = fileOf(dated('03/01/2024', '06/07/2024'));
    const error = await refusal(readMarketFile(file));
    expect(error).toMatchObject({ option: 'dateOrder', choices: ['mdy', 'dmy'] });
    expect(error.message).toMatch(
      /table.csv, row 2: "03\/01\/2024" could be 2024-03-01 or 2024-01-03.*--date-order/,
    );
    expect((await chainIn(file, { dateOrder: 'dmy' })).chain).toMatchObject({
      asOf: '2024-01-03',
      quotes: { 0: { expiry: '2024-07-06' } },
    });
  });

  test('numbers that fit either decimal mark', async () => {
    const file = fileOf('expiry;strike;type;bid;ask\n2024-06-21;1.200;C;61;62');
    expect((await refusal(readMarketFile(file, GIVEN))).option).toBe('decimal');
    expect((await chainIn(file, { ...GIVEN, decimal: 'comma' })).chain.quotes[0].strike).toBe(1200);
  });

  test("the date and underlying come from the file's name, or are asked for", async () => {
    const text = CLEAN.replace(/^\w+,[^,]+,/gm, '');
    expect(await expectClean(fileOf(text, 'ABC_2024-03-01.csv'))).toContain(
      "2024-03-01, is taken from the file's name",
    );
    expect((await refusal(readMarketFile(fileOf(text)))).option).toBe('underlying');
    expect((await refusal(readMarketFile(fileOf(text, 'ABC_2024-06-21.csv')))).option).toBe('date');
  });

  test('one of several underlyings', async () => {
    const file = fileOf(`${CLEAN}^SPX,2024-03-01,5000,2024-06-21,5000,put,90,91`);
    expect(await refusal(readMarketFile(file))).toMatchObject({
      option: 'underlying',
      choices: ['ABC', 'SPX'],
    });
    await expectClean(file, { underlying: 'abc' });
    const { chain } = await chainIn(file, { underlying: 'SPX', rate: 0.05 });
    expect(chain).toMatchObject({ exercise: 'european', rate: 0.05, quotes: [{ settlement: 'am' }] });
  });

  test.each([{ spot: -1 }, { spot: NaN }, { date: '2024-02-30' }, { rate: 5 }])(
    '%o is refused',
    async (options) => {
      await refusal(readMarketFile(fileOf(CLEAN), options));
    },
  );
});

test('every faulty row is dropped with its reason', async () => {
  const faulty = `ABC,2024-03-01,1210.5,2024-06-21,1400,call,4.o,5
    ABC,2024-03-01,1210.5,2024-06-31,1400,call,4,5
    ABC,2024-03-01,1210.5,2024-06-21,1,400,call,4,5
    ABC,2024-03-01,1210.5,2024-06-21,,call,4,5`;
  const { chain, warnings } = await chainIn(fileOf(CLEAN + faulty));
  expect(chain.quotes).toHaveLength(4);
  expect(chain.dropped).toEqual([
    { row: 6, reason: 'unreadable bid' },
    { row: 7, reason: 'unreadable expiry' },
    { row: 8, reason: 'more fields than headings' },
    { row: 9, reason: 'no strike' },
  ]);
  expect(warnings.join()).toContain('table.csv, row 6: "4.o" under "bid" is not a number');
});

describe('histories', () => {
  test('of several snapshots in a day, the last is kept', async () => {
    const morning = dated('2024-03-01 10:00', '2024-06-21').replaceAll('1210.5', '1190').replace(/.*\n/, '');
    const file = fileOf(dated('2024-03-01 3:45 PM', '2024-06-21') + morning);
    const [day, ...others] = await Array.fromAsync(readChainDays([file]));
    expect([day.time, day.chain.spot, day.chain.quotes.length, day.chain.dropped.length, others]).toEqual([
      '15:45',
      1210.5,
      4,
      4,
      [],
    ]);
  });

  test("each contract's own time does not split the day", async () => {
    let minute = 50;
    await expectClean(fileOf(CLEAN.replaceAll('2024-03-01', (date) => `${date} 15:${minute++}`)));
  });

  test('an archive of daily files and closes', async () => {
    const day = (date) => Buffer.from(CLEAN.replace(/spot,|1210.5,/g, '').replaceAll('2024-03-01', date));
    const closes = Buffer.from('Date,Close\n2024-03-01,1210.5\n2024-03-04,1222');
    const bytes = zipSync({
      'b.csv': day('2024-03-04'),
      'a.csv': day('2024-03-01'),
      'closes.csv': closes,
      'VIX.csv': Buffer.from('Date,Close\n2024-03-04,15'),
    });
    const days = await Array.fromAsync(readChainDays([{ name: 'all.zip', bytes }]));
    expect(days.map(({ source, chain }) => [source, chain.asOf, chain.spot])).toEqual([
      ['all.zip/a.csv', '2024-03-01', 1210.5],
      ['all.zip/b.csv', '2024-03-04', 1222],
    ]);
    expect(days[0].fingerprint).toBe(days[1].fingerprint);
    expect((await refusal(readMarketFile({ name: 'all.zip', bytes }))).message).toContain(
      'holds several files',
    );
  });
});

test('a chain from before the close says so while options have yet to expire, and takes a time', async () => {
  const stamped = CLEAN.replaceAll('2024-03-01', '2024-06-21 14:35');
  const { chain, warnings } = await chainIn(fileOf(stamped));
  expect([chain.asOf, warnings.at(-1)]).toEqual(['2024-06-21', expect.stringContaining('--time 14:35')]);
  const timed = await chainIn(fileOf(stamped), { time: '14:35' });
  expect([timed.chain.asOf, timed.warnings]).toEqual(['2024-06-21T14:35', warnings.slice(0, -1)]);
  expect((await chainIn(fileOf(stamped), { time: '02:35' })).warnings.at(-1)).toContain('not the 14:35');
  expect((await refusal(chainIn(fileOf(stamped), { time: '2pm' }))).message).toContain('HH:MM');
});
