import { describe, expect, test } from 'vitest';
import { Curve } from '../../src/engine/market/curve.ts';
import { readClosesFile } from '../../src/formats/closes-file.ts';
import { readCurveFile } from '../../src/formats/curve-file.ts';
import { readDividendFile } from '../../src/formats/dividend-file.ts';
import { fileOf, refusal } from './files.ts';

describe('curves', () => {
  test.each([
    'tenor,zero rate\n1Y,5\n2Y,4',
    'Days;Rate (%)\n730;4,0\n365;5,0',
    'time,rate\n1,0.05\n2,0.04',
    'Date,Rate\n2025-03-01,5%\n2026-03-01,4%',
    `years,discount factor\n1,${Math.exp(-0.05)}\n2,${Math.exp(-0.08)}`,
    'Zero curve\n1Y,2Y\n5,4',
  ])('%j', async (text) => {
    const { rate } = await readCurveFile(fileOf(text), { date: '2024-03-01' });
    expect(rate).toEqual([
      { time: 1, rate: expect.closeTo(0.05, 12) },
      { time: 2, rate: expect.closeTo(0.04, 12) },
    ]);
  });

  test('flat par yields are one half-yearly rate', async () => {
    const { rate } = await readCurveFile(fileOf('maturity,par yield\n6M,6\n2Y,6\n30Y,6'));
    expect(rate.map((point) => point.rate)).toEqual(Array(3).fill(expect.closeTo(2 * Math.log(1.03), 12)));
  });

  test('a bond that pays its par yield is worth par', async () => {
    const file = fileOf('Date,6 Mo,1 Yr,2 Yr,5 Yr,10 Yr\n03/04/2024,9,9,9,9,9\n02/29/2024,-0.2,1,,3.5,4.25');
    const { rate, date, warnings } = await readCurveFile(file, { date: '2024-03-01' });
    expect([date, warnings[0]]).toEqual([
      '2024-02-29',
      'The curve is that of 2024-02-29, the latest up to 2024-03-01.',
    ]);
    const curve = Curve.fromData(rate, date);
    for (const [years, coupon] of [
      [0.5, -0.002],
      [1, 0.01],
      [5, 0.035],
      [10, 0.0425],
    ]) {
      let price = curve.discount(years);
      for (let half = 1; half <= 2 * years; half++) price += (coupon / 2) * curve.discount(half / 2);
      expect(price).toBeCloseTo(1, 12);
    }
  });

  test.each([
    ['tenor,rate\n1Y,5\n12M,4', 'row 3: gives a maturity a second time'],
    ['tenor,df\n1Y,-0.9', 'row 2'],
    ['maturity,rate\n2025-03-01,5', '--date'],
  ])('%j is refused', async (text, cause) => {
    expect((await refusal(readCurveFile(fileOf(text)))).message).toContain(cause);
  });
});

describe('dividends', () => {
  test.each([
    'Date,Dividends\n2024-05-10,0.25\n2024-05-13,0\n2024-08-12,0.26\nTotal,0.51',
    'Payment Date,Ex/EFF Date,Type,Cash Amount\n05/16/2024,05/10/2024,Cash,$0.25\n08/15/2024,08/12/2024,Cash,$0.26',
    'ticker;ex-date;amount\nABC;10.05.2024;0,25\nXYZ;11.06.2024;3\nABC;12.08.2024;0,26',
  ])('%j', async (text) => {
    const { dividends } = await readDividendFile(fileOf(text), { underlying: 'ABC' });
    expect(dividends).toEqual([
      { time: '2024-05-10', amount: 0.25 },
      { time: '2024-08-12', amount: 0.26 },
    ]);
  });

  test.each(['-1', '2%', ''])('an amount of %j is refused', async (amount) => {
    const file = fileOf(`ex date,amount\n2024-05-10,${amount}`);
    expect((await refusal(readDividendFile(file))).message).toContain('row 2');
  });
});

describe('closes', () => {
  test.each([
    'Date,Open,Adj Close,Close\n2024-03-14,1,2,101.5\n2024-03-13,1,2,100',
    'observation_date,SP500\n2024-03-12,.\n2024-03-13,100\n2024-03-14,101.5',

    'Datum;Schlusskurs\n13.03.2024;100\n13.03.2024;100\n14.03.2024;101,5',
  ])('%j', async (text) => {
    const { closes } = await readClosesFile(fileOf(text));
    expect(closes).toEqual([
      { date: '2024-03-13', close: 100 },
      { date: '2024-03-14', close: 101.5 },
    ]);
  });

  test("yfinance's three header rows", async () => {
    const rows = Array.from({ length: 20 }, (_, i) => `2024-03-${10 + i},${100 + i},150`);
    const { closes } = await readClosesFile(
      fileOf(`Price,Close,High\nTicker,ABC,ABC\nDate,,\n${rows.join('\n')}`),
    );
    expect([closes.length, closes[19]]).toEqual([20, { date: '2024-03-29', close: 119 }]);
  });

  test('opening prices are not taken for closes', async () => {
    expect((await refusal(readClosesFile(fileOf('Date,Open\n2024-03-13,100')))).option).toBe('columns');
  });

  test('two closes for one day are refused', async () => {
    const file = fileOf('date,close\n2024-03-13,100\n2024-03-13,101');
    expect((await refusal(readClosesFile(file))).message).toContain(
      'row 3: gives a second close for 2024-03-13',
    );
  });
});

test('a dividend whose amount is spoilt is refused, and not passed over as the footer is', async () => {
  const read = (amount) =>
    readDividendFile(
      fileOf(`ticker,ex-date,amount\nABC,2024-05-10,${amount}\nABC,2024-08-19,1\nUpdated,2024-03-01,`),
    );
  expect((await read(2)).dividends).toHaveLength(2);
  for (const amount of ['#DIV/0!', '']) expect((await refusal(read(amount))).message).toMatch(/row 2/);
});
