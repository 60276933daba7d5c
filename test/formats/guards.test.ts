import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/engine/input-error.ts';
import { addDays } from '../../src/engine/market/dates.ts';
import { readBookFile } from '../../src/formats/book-file.ts';
import { readClosesFile } from '../../src/formats/closes-file.ts';
import { readCurveFile } from '../../src/formats/curve-file.ts';
import { readDividendFile } from '../../src/formats/dividend-file.ts';
import { parseMarket, parseScenarioSet } from '../../src/formats/documents.ts';
import { LIMITS } from '../../src/formats/limits.ts';
import { readMarketFile } from '../../src/formats/market-file.ts';
import { dateReadings } from '../../src/formats/values/dates.ts';
import { numberReadings } from '../../src/formats/values/numbers.ts';
import { parseOptionSymbol } from '../../src/formats/values/symbols.ts';
import { writeTable } from '../../src/formats/write-table.ts';
import { fileOf, refusal } from './files.ts';

const TABLE = { name: 'Book', headings: ['id', 'qty'], rows: [['=1+1', -2]] };

describe('limits', () => {
  const megabyte = gzipSync(Buffer.alloc(1e6, 'a'));
  const falseSize = Buffer.from(zipSync({ 'a.csv': new Uint8Array(10) }, { level: 0 }));
  falseSize.writeUInt32LE(3e9, falseSize.lastIndexOf('PK\x01\x02') + 24);

  test.each([
    ['bytes.', () => new Uint8Array(LIMITS.fileBytes.most + 1)],
    ['bytes when unpacked', () => Buffer.concat(Array(300).fill(megabyte))],
    ['bytes when unpacked', () => falseSize],
    ['rows', () => 'a,1\n'.repeat(LIMITS.rows.most + 1)],
    ['columns', () => 'a,'.repeat(LIMITS.columns.most + 1)],
    ['characters in a line', () => 'a'.repeat(LIMITS.lineLength.most + 1)],
    ['levels of nesting', () => '['.repeat(100_000)],
    ['times over', () => gzipSync(gzipSync(gzipSync(gzipSync('a,b'))))],
    ['damaged', () => gzipSync('a,b\n'.repeat(99)).subarray(0, 20)],
    ['is not text', () => Buffer.from([1, 2, 3, 0, 0, 4])],
    ['is empty', () => ' \n'],
    ['row 2: a quotation mark is not closed', () => 'a,b\n"1,2\n3,4'],
  ])('refused with "%s"', async (cause, make) => {
    const content = make();
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    expect((await refusal(readMarketFile({ name: 'big', bytes }))).message).toContain(cause);
  });

  test('a stray cell at the far corner of a worksheet', async () => {
    const parts = unzipSync(await writeTable(TABLE, 'xlsx'));
    const path = 'xl/worksheets/sheet1.xml';
    parts[path] = strToU8(strFromU8(parts[path]).replace('r="B2"', 'r="XFD1048576"'));
    expect((await refusal(readBookFile({ name: 'a.xlsx', bytes: zipSync(parts) }))).message).toContain(
      'limit',
    );
  });

  test('a grid of too many scenarios', () => {
    const axis = Array.from({ length: 100 }, (_, i) => i / 100);
    expect(() => parseScenarioSet({ grid: { spot: axis, vol: axis, days: axis } }, 'grid')).toThrow(
      'limit of 100,000',
    );
  });
});

describe('written tables', () => {
  test('CSV guards formulas, and leaves negative numbers alone', async () => {
    expect(Buffer.from(await writeTable(TABLE, 'csv')).toString()).toBe(`\ufeffid,qty\r\n"'=1+1",-2\r\n`);
  });

  test('xlsx holds no formula', async () => {
    const xml = Object.values(unzipSync(await writeTable(TABLE, 'xlsx')))
      .map((part) => strFromU8(part))
      .join();
    expect(xml).toContain('=1+1</t>');
    expect(xml).not.toMatch(/<f[ >]/);
  });

  test.each(['csv', 'xlsx'])('NaN never reaches %s', async (format) => {
    await expect(writeTable({ ...TABLE, rows: [['a', NaN]] }, format)).rejects.toThrow('not finite');
  });
});

describe('fuzzing', () => {
  const SEEDED = { seed: 20_240_301, numRuns: 400 };
  const day = fc.integer({ min: 0, max: 15_000 }).map((days) => addDays('2016-01-01', days));

  test("numbers come back from each locale's spelling", () => {
    const locale = fc.constantFrom(
      ['en-US', 'point'],
      ['en-IN', 'point'],
      ['de-CH', 'point'],
      ['de-DE', 'comma'],
      ['sv-SE', 'comma'],
    );
    fc.assert(
      fc.property(fc.integer(), locale, (cents, [name, mark]) => {
        const text = (cents / 100).toLocaleString(name).replace(/\s/g, ' ');
        expect(numberReadings(text)[mark]).toBe(cents / 100);
      }),
      SEEDED,
    );
  });

  test("dates come back from each locale's spelling", () => {
    const locale = fc.constantFrom(['en-US', 'mdy'], ['en-GB', 'dmy'], ['de-DE', 'dmy'], ['fr-FR', 'dmy']);
    fc.assert(
      fc.property(
        day,
        locale,
        fc.constantFrom('short', 'medium', 'long'),
        (date, [name, order], dateStyle) => {
          expect(
            dateReadings(new Date(date).toLocaleDateString(name, { dateStyle, timeZone: 'UTC' }))[order],
          ).toBe(date);
        },
      ),
      SEEDED,
    );
  });

  test('OCC symbols come back, padded or not', () => {
    const root = fc.stringMatching(/^[A-Z]{1,5}\d?$/);
    fc.assert(
      fc.property(
        root,
        day,
        fc.constantFrom('call', 'put'),
        fc.integer({ min: 1, max: 99_999_999 }),
        fc.boolean(),
        (name, expiry, right, mills, isPadded) => {
          const text =
            name.padEnd(isPadded ? 6 : 0) +
            expiry.slice(2).replaceAll('-', '') +
            right[0] +
            String(mills).padStart(8, '0');
          expect(parseOptionSymbol(text)).toMatchObject({ root: name, expiry, right, strike: mills / 1000 });
        },
      ),
      SEEDED,
    );
  });

  const JUNK = [
    '',
    ',',
    ';',
    '"',
    '\n',
    '\t',
    ' ',
    '-',
    '.',
    '%',
    '0',
    '9',
    '1e999',
    '1e300',
    '99999',
    'ATM',
    '25P',
    '3M',
    '__proto__',
    'constructor',
    '2024-02-30',
    'é',
  ];
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom(...JUNK)), {
    minLength: 1,
    maxLength: 4,
  });
  const OPTIONS = { underlying: 'ABC', spot: 100, date: '2024-03-01' };

  test.each([
    [
      readMarketFile,
      'symbol,date,strike,bid,ask\nABC240621C00100000,2024-03-01,100,4.1,4.3\nABC240621P00100000,2024-03-01,100,3,3.2',
    ],
    [readMarketFile, 'Expiry 21 Jun 2024\nBid,Ask,Strike,Bid,Ask\n4.1,4.3,100,3,3.2\n1,1.2,110,9,9.5'],
    [readMarketFile, 'Tenor,90,100,110\n3M,24.5,20,19\n1Y,23,21,19.5'],
    [readMarketFile, 'days,delta,iv\n30,25,0.2\n30,50,0.21\n60,50,0.22'],
    [
      readMarketFile,
      '{"asOf":"2024-03-01","underlyings":{"A":{"spot":1,"rate":0,"vol":{"expiries":[1],"strikes":[1],"vols":[[0.2]]}}}}',
    ],
    [readBookFile, 'ticker,right,strike,expiry,qty\nABC,put,95,2024-06-21,-3\nABC,,,,100'],
    [readBookFile, 'Instrument,Qty,Days,Mark\nABC,,,\nA COMPANY,+5,,99\n100 21 JUN 24 95 PUT,-3,9,.5'],
    [readBookFile, 'Positions for account X as of today\nSymbol,Description,Qty\nABC,A COMPANY,5'],
    [readCurveFile, 'Date,1 Mo,1 Yr,10 Yr\n2024-03-01,5.5,5,4.2'],
    [readCurveFile, 'years,df\n1,0.95\n2,0.9'],
    [readDividendFile, 'ex date,amount\n2024-05-10,0.25'],
    [readClosesFile, 'date,close\n2024-03-13,100\n2024-03-14,101'],
  ])('damaged file %# is read to finite numbers or refused', async (read, text) => {
    await read(fileOf(text), OPTIONS);
    const property = fc.asyncProperty(edits, async (changes) => {
      const damaged = changes.reduce(
        (sofar, [at, length, junk]) =>
          sofar.slice(0, at % text.length) + junk + sofar.slice((at % text.length) + length),
        text,
      );
      const result = await read(fileOf(damaged), OPTIONS).catch((error) => {
        if (!(error instanceof InputError) || /undefined|NaN/.test(error.message))
          throw new Error(damaged, { cause: error });
      });
      JSON.stringify(result, (_, value) => {
        if (typeof value === 'number') expect(Number.isFinite(value), damaged).toBe(true);
        return value;
      });
      if (result?.market) expect(() => parseMarket(result.market, damaged)).not.toThrow();
    });
    await fc.assert(property, SEEDED);
  });
});
