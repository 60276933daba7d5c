import { describe, expect, test } from 'vitest';
import { blackPrice } from '../../src/engine/math/black.ts';
import { parseMarket } from '../../src/formats/documents.ts';
import { readMarketFile } from '../../src/formats/market-file.ts';
import { writeTable } from '../../src/formats/write-table.ts';
import { fileOf, refusal } from './files.ts';

const GIVEN = { underlying: 'IDX', spot: 500, date: '2024-03-01', rate: 0.05 };
const GRID = {
  expiries: [0.25, 1],
  strikes: [450, 500, 550],
  vols: [
    [0.245, 0.2, null],
    [0.23, 0.21, 0.195],
  ],
};

async function gridIn(file, options = {}) {
  const { market } = await readMarketFile(typeof file === 'string' ? fileOf(file) : file, {
    ...GIVEN,
    ...options,
  });
  return parseMarket(market, 'the result').underlyings.IDX.vol;
}

describe('one surface, written in many ways', () => {
  test.each(
    Object.entries({
      'years down': ',450,500,550\n0.25,0.245,0.2,\n1,0.23,0.21,0.195',
      'years across': ',0.25,1\n450,0.245,0.23\n500,0.2,0.21\n550,,0.195',
      'tenors and percentages': 'Tenor,450,500,550\n3M,24.5,20,-\n1Y,23,21,19.5',
      'percent signs': 'K,3 Mo,12 Mo\n90%,24.5%,23%\nATM,20%,21%\n110%,N/A,19.5%',
      'bare percentages of spot': 'T,90,100,110\n0.25,24.5,20\n1,23,21,19.5',
      'ratios to spot': 'Moneyness,0.25,1\n0.9,0.245,0.23\n1,0.2,0.21\n1.1,,0.195',
      'ratios with no names': ',0.9,1,1.1\n0.25,0.245,0.2,\n1,0.23,0.21,0.195',
      'distances from spot': ',-10%,0%,+10%\n3M,24.5,20,\n1Y,23,21,19.5',
      months: 'Months,450,500,550\n3,24.5,20,\n12,23,21,19.5',
      unsorted: ',550,450,500\n1Y,19.5,23,21\n3M,,24.5,20',
      'decimal commas': 'Échéance;450;500;550\n0,25;24,5;20;\n1;23;21;19,5',
      'pasted cells': '\t450\t500\t550\r\n3M\t24.5\t20\t\r\n1Y\t23\t21\t19.5\r\n',
      'pasted from a message': '450  500  550\n3M  24.5  20  -\n1Y  23  21  19.5',
      'titles and a footer':
        'Implied volatility\n\n,450,500,550\n3M,24.5,20,\n1Y,23,21,19.5\n\nSource: our desk',
      'a row of totals': ',450,500,550\n3M,24.5,20,\n1Y,23,21,19.5\nTotal,47.5,41,19.5',
      'zero as a gap': ',450,500,550\n3M,24.5,20,0\n1Y,23,21,19.5',
      'forwards and levels beside it':
        'Expiry,Fwd,90%,100%,110%\n,,450,500,550\n3M,506,24.5,20,\n1Y,525,23,21,19.5',
      'a list': 'tenor,strike,iv\n3M,450,24.5\n3M,500,20\n3M,550,\n1Y,450,23\n1Y,500,21\n1Y,550,19.5',
      'a list with both rights':
        'years,strike,type,iv\n0.25,450,C,0.3\n0.25,450,P,0.245\n0.25,500,P,0.2\n1,450,P,0.23\n1,500,P,0.21\n1,550,C,0.195\n1,550,P,0.3',
    }),
  )('%s', async (_, text) => {
    expect(await gridIn(text)).toEqual(GRID);
  });

  test('xlsx', async () => {
    const rows = [
      [450, 0.245, 0.23],
      [500, 0.2, 0.21],
      [550, null, 0.195],
    ];
    const bytes = await writeTable({ name: 'Vols', headings: ['Strike', '3M', '1Y'], rows }, 'xlsx');
    expect(await gridIn({ name: 'vols.xlsx', bytes })).toEqual(GRID);
  });

  test.each([
    ['2024-06-21', '2025-03-21'],
    ['21/06/2024', '21/03/2025'],
    ['45464', '45737'],
  ])('dates such as %s', async (near, far) => {
    const expected = { ...GRID, expiries: ['2024-06-21', '2025-03-21'] };
    expect(await gridIn(`,450,500,550\n${near},24.5,20,\n${far},23,21,19.5`)).toEqual(expected);
    expect(await gridIn(`,${near},${far}\n450,24.5,23\n500,20,21\n550,,19.5`)).toEqual(expected);
  });
});

test.each([
  ['Tenor,25P,ATM,10C', {}],
  ['Tenor,25D Put,50D,10D Call', {}],
  ['Tenor,75D,50D,10D', {}],
  ['Delta,-0.25,0.5,0.1', {}],
  ['Tenor,75,50,10', { strikeUnit: 'delta' }],
])('the strikes of %s have those deltas', async (header, options) => {
  const { strikes, vols } = await gridIn(`${header}\n6M,26,21,18`, options);
  const forward = 500 * Math.exp(0.05 * 0.5);
  const callDeltas = strikes.map((strike, i) => {
    const price = (shift) => blackPrice(1, forward + shift, strike, vols[0][i] * Math.sqrt(0.5));
    return (price(0.01) - price(-0.01)) / 0.02;
  });
  expect(callDeltas).toEqual([0.75, 0.5, 0.1].map((delta) => expect.closeTo(delta, 7)));
});

test('titles may give all that the options would', async () => {
  const text =
    'Underlying,IDX\nDate,1 Mar 2024\nSpot,500\nRate,5%\n,90%,100%,110%\n3M,24.5,20,\n1Y,23,21,19.5';
  const { market } = await readMarketFile(fileOf(text));
  expect(market).toEqual({ asOf: '2024-03-01', underlyings: { IDX: { spot: 500, rate: 0.05, vol: GRID } } });
});

test('bare deltas are not taken for levels', async () => {
  expect((await refusal(gridIn('Tenor,75,50,10\n6M,26,21,18'))).option).toBe('strikeUnit');
});

test.each([
  [',450,500\n3M,24.5,2o\n1Y,23,21', 'row 2: "2o" is not a volatility'],
  [',450,500\n3M,24.5,0.2\n1Y,23,21', 'row 2: "0.2" is out of scale'],
  [',450,500\n3M,0.245,20\n1Y,0.23,0.21', 'row 2: "20" is out of scale'],
  [',450,500\n3M,24.5,-20\n1Y,23,21', 'negative'],
  [',450,500\n1Y,24.5,20\n12M,23,21', 'row 3: "23" is a second volatility'],
  [',450,500\n3M,24.5,20\n6Q,23,21', 'row 3: "6Q" is not an expiry'],
  [',450,500\n3M,24.5,20\n1Y,23,21,20', 'row 3: has more values'],
  ['Expiry,,500,550\n3M,24.5,20,19', '"", over column 2, is not an expiry or a strike'],
  [',#DIV/0!,500,550\n3M,24.5,20,19', '"#DIV/0!", over column 2'],
  [',#REF!,500,550\n3M,24.5,20,19', '"#REF!", over column 2'],
  [',450,500\n2023-06-16,24.5,20', 'no volatility for any expiry after'],
  ['450 500 550\n3M 24.5 20 19\n1Y 23 21', 'row 3: has too few values'],
])('%j is refused', async (text, cause) => {
  expect((await refusal(gridIn(text))).message).toContain(cause);
});

test.each([
  ['45%', 0.45],
  ['0.2%', 0.002],
  ['4.5', 0.045],
  ['0.045', 0.045],
])('a rate or a yield of %s in a title is %f', async (text, value) => {
  const file = fileOf(`Rate,${text}\nDividend yield,${text}\nTenor,90,100,110\n3M,24,20,19`);
  const { market } = await readMarketFile(file, { underlying: 'ABC', spot: 100, date: '2024-03-01' });
  expect(market.underlyings.ABC).toMatchObject({ rate: value, dividendYield: value });
});

test('a list takes its spot from the first row that has one', async () => {
  const file = fileOf('expiry,strike,vol,spot\n1,90,0.22,\n1,100,0.2,96');
  const { market } = await readMarketFile(file, { underlying: 'ABC', date: '2024-03-01' });
  expect(market.underlyings.ABC.spot).toBe(96);
});
