import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import readXlsx from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { flatChain, ODD_HEADINGS } from '../support/chains.js';
import { scratchFolder, smiledesk } from '../support/smiledesk.js';

const scratch = scratchFolder();
const env = { ...process.env, SMILEDESK_HOME: scratch.newFolder() };
const run = (line, input) => smiledesk(line.split(' '), { cwd: scratch.path, env, input });
const rowsOf = (name) =>
  Papa.parse(readFileSync(join(scratch.path, name), 'utf8').trim(), { header: true, dynamicTyping: true })
    .data;

function json(line, input) {
  const { stdout, stderr, status } = run(`${line} --json`, input);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const TERMS = '--underlying ABC --spot 100 --date 2024-03-01 --exercise european';
const TABLE = 'Underlying,XYZ\nSpot,50\nDate,2024-03-01\nTenor,90%,100%,110%\n3M,24,20,19\n1Y,23,21,20';
scratch.write('chain.csv', flatChain());
scratch.write('odd.csv', flatChain({ headings: ODD_HEADINGS.replaceAll(' ', '') }));
scratch.write('table.csv', TABLE);
scratch.write('curve.csv', 'tenor,zero rate\n1M,0.05\n2Y,0.05');
scratch.write('dividends.csv', 'ex-date,amount\n2024-01-10,0.4\n2024-04-10,0.5');
symlinkSync(scratch.path, join(scratch.path, 'link'), 'junction');

describe('fit', () => {
  it('maps columns, applies edits, accounts for every row, and writes a surface that it reads back', async () => {
    const { fit } = json(
      `fit odd.csv ${TERMS} --columns expiry=Ends,strike=2,bid=WePay,ask=WeWant --curve curve.csv ` +
        '--exclude 2024-05-13,90,put --override 2025-03-01,120=0.26 --rows rows.csv --out s.csv --out s.xlsx',
    );
    const rows = rowsOf('rows.csv');
    expect(rows.map(({ Row }) => Row)).toEqual(Array.from({ length: 38 }, (_, i) => i + 2));
    const statusOf = (row) => rows[row - 2].Status;
    expect([6, 7, 9, 36, 38, 39].map(statusOf)).toEqual([
      'in the money',
      'excluded',
      'used, inside the spread',
      'overridden',
      'no bid',
      'crossed',
    ]);
    expect(rows.filter(({ Status }) => Status.startsWith('used'))).toHaveLength(fit.used);

    const at = (years, strike) =>
      rowsOf('s.csv').find((row) => row.Expiry === years && row.Strike === strike);
    expect(at(1, 120)['Implied vol']).toBeCloseTo(0.26, 3);
    expect(at(0.2, 100)['Implied vol']).toBeCloseTo(0.25, 3);
    expect(at(0.2, 100)['Local vol']).toBeCloseTo(0.25, 2);
    expect(at(1, 100).Forward).toBeCloseTo(100 * Math.exp(0.05), 2);
    const sheets = await readXlsx(join(scratch.path, 's.xlsx'));
    expect(sheets.map(({ sheet }) => sheet)).toEqual(
      expect.arrayContaining(['ABC implied', 'ABC local', 'Rows']),
    );
    for (const name of ['s.csv', 's.xlsx']) {
      const { spot, vol } = json(`fit ${name} --rate 0.05`).underlyings.ABC;
      expect([spot, vol.expiries]).toEqual([100, [0.2, 1]]);
      expect(vol.vols[1][vol.strikes.indexOf(120)]).toBe(at(1, 120)['Implied vol']);
    }
  });

  it('reads standard input, and gives a table a curve and the dividends still to come', () => {
    const { underlyings, warnings } = json(
      'fit - --curve curve.csv --dividends dividends.csv --exclude 1,55',
      TABLE,
    );
    expect(underlyings.XYZ).toMatchObject({
      rate: [{ rate: 0.05 }, { time: 2, rate: 0.05 }],
      dividends: [{ time: '2024-04-10', amount: 0.5 }],
      vol: {
        vols: [
          [0.24, 0.2, 0.19],
          [0.23, 0.21, null],
        ],
      },
    });
    expect(warnings.join()).toMatch(/Left out 1 dividend/);
    expect(warnings).toContain('XYZ is edited by hand: 1 excluded, 0 overridden.');
    expect(warnings.join()).not.toMatch(/no interest rate/);
  });

  it('joins files into one market, with a report for each underlying', () => {
    scratch.write('other.csv', TABLE.replace('XYZ', 'QRS'));
    const { underlyings, fit } = json('fit table.csv other.csv --model essvi');
    expect(Object.keys(underlyings)).toEqual(['XYZ', 'QRS']);
    expect([fit.used, fit.underlyings.XYZ.used]).toEqual([12, 6]);
    expect(fit.rmse).toBeCloseTo(fit.underlyings.QRS.rmse, 12);
  });

  it.each([
    [`odd.csv ${TERMS}`, /not recognised.*--columns/],
    [`chain.csv ${TERMS} --columns bdi=bid`, /"bdi"/],
    [`chain.csv ${TERMS} --columns spot=Close`, /no column "Close"/],
    [`chain.csv ${TERMS} --exclude 2024-05-13,91`, /no quote to exclude at 2024-05-13 91/],
    ['table.csv --out table.csv', /one of the inputs/],
    ['table.csv --out link/table.csv', /one of the inputs/],
  ])('refuses %s', (line, message) => {
    const { status, stderr } = run(`fit ${line}`);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});

it("price maps a book's columns, and discounts on a curve", () => {
  scratch.write('book.csv', 'Name,Way,Level,Ends,Held\nXYZ,call,50,1,1\nXYZ,put,50,1,-1');
  const { value } = json(
    'price --market table.csv --curve curve.csv --book book.csv --book-columns underlying=Name,strike=Level,expiry=Ends,quantity=Held',
  );
  expect(value).toBeCloseTo(50 - 50 * Math.exp(-0.05), 8);
});

it('stability finds a flat volatility steady, and writes the filtered surface', () => {
  const dates = { '2024-03-04': 3, '2024-03-05': 4, '2024-03-06': 5 };
  for (const [date, days] of Object.entries(dates)) scratch.write(`ABC_${date}.csv`, flatChain({ days }));
  const files = Object.keys(dates).map((date) => `ABC_${date}.csv`);
  const { days, alone, filtered } = json(`stability ${files.join(' ')} --exercise european --out last.json`);
  expect(days.map(({ date }) => date)).toEqual(Object.keys(dates));
  for (const { change, insideSpread } of [alone, filtered]) {
    expect(change).toBeLessThan(0.002);
    expect(insideSpread).toBe(1);
  }
  expect(JSON.parse(readFileSync(join(scratch.path, 'last.json'))).asOf).toBe('2024-03-06');
});
