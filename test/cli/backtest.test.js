import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import readWorkbook from 'read-excel-file/node';
import { beforeAll, describe, expect, it } from 'vitest';
import { describeShared, sharedPath } from '../support/shared-files.ts';
import { historyCsv, simulatedChains } from '../support/histories.js';
import { scratchFolder, smiledesk } from '../support/smiledesk.js';

const scratch = scratchFolder();
const home = scratch.newFolder();
const run = (args, folder = home) =>
  smiledesk(['backtest', ...args], { env: { ...process.env, SMILEDESK_HOME: folder } });

function report(args, folder) {
  const { status, stdout, stderr } = run([...args, '--json'], folder);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const chains = simulatedChains({ world: 'stochastic-vol', days: 13, seed: 5 });
const long = scratch.write('long.csv', historyCsv(chains));

describe('a long file', () => {
  let whole;
  beforeAll(() => void (whole = report([long])));

  it('scores every rule on the same observations, as the contract says', () => {
    const [implied] = whole.rules;
    expect(whole.rules.map(({ rule }) => rule).join(' ')).toBe(
      'implied sticky-strike sticky-delta floating sticky-strike-forward local-vol ssr:1.5 model-consistent minimum-variance hull-white ssr-trailing',
    );
    for (const { rule, observations, rmse, gain } of whole.rules) {
      const days = whole.daily.filter((day) => day.rule === rule);
      expect(days.map(({ date }) => date)).toEqual(chains.slice(1).map(({ asOf }) => asOf));
      expect(observations).toBe(implied.observations);
      expect(gain).toBeCloseTo(1 - (rmse / implied.rmse) ** 2, 12);
      expect(days.reduce((sum, day) => sum + day.observations * day.rmse ** 2, 0)).toBeCloseTo(
        observations * rmse ** 2,
        9,
      );
    }
  });

  it('never looks ahead: cutting it short leaves the earlier days unchanged', () => {
    const { daily, fitted } = report(
      [scratch.write('cut.csv', historyCsv(chains.slice(0, 10)))],
      scratch.newFolder(),
    );
    expect(fitted).toBe(10);
    expect(daily).toEqual(whole.daily.slice(0, 9 * whole.rules.length));
    const learners = daily
      .slice(-11)
      .filter(({ rule }) => ['implied', 'sticky-strike', 'hull-white', 'ssr-trailing'].includes(rule));
    expect(new Set(learners.map(({ rmse }) => rmse)).size).toBe(4);
  });

  it('reuses its stored fits', () => {
    expect(whole.fitted).toBe(13);
    expect(report([long])).toEqual({ ...whole, fitted: 0 });
  });

  it('gives the same as a folder of daily files, with spot in a file of its own', () => {
    mkdirSync(join(scratch.path, 'daily/chains'), { recursive: true });
    for (const chain of chains)
      scratch.write(`daily/chains/${chain.asOf}.csv`, historyCsv([chain], { withSpot: false }));
    scratch.write('daily/~$open in Excel.xlsx', 'a lock');
    const closes = scratch.write(
      'daily/closes.csv',
      ['date,close', ...chains.map(({ asOf, spot }) => `${asOf},${spot}`)].join('\n'),
    );
    expect(report([join(scratch.path, 'daily')]).rules).toEqual(whole.rules);
    const { daily } = report([
      join(scratch.path, 'daily/chains'),
      '--closes',
      closes,
      '--date',
      chains[3].asOf,
    ]);
    expect(daily).toEqual(whole.daily.slice(0, 33));
  });

  it('hedges a strategy, prints it and exports it', async () => {
    const workbook = join(scratch.path, 'new folder', 'run.xlsx');
    const { stdout } = run([
      long,
      '--strategy',
      'put',
      '--rebalance',
      'band:0.05',
      '--rules',
      'ssr:2',
      '--export',
      workbook,
    ]);
    expect(stdout).toMatch(
      /P&L by cause +Delta +Gamma +Theta +Vega +Carry +Costs +Residual\n(implied|ssr:2)/,
    );
    const sheets = await readWorkbook(readFileSync(workbook));
    expect(sheets.find(({ sheet }) => sheet === 'Daily').data).toHaveLength(1 + 2 * 13);
  });

  it.each([
    [[], /Name the files/],
    [[long, '--rules', 'hul-white'], /no delta rule/],
    [[long, '--export', 'run.csv'], /must end in \.xlsx/],
    [[long, '--closes', 'a.xlsx', '--export', 'a.xlsx'], /one of the inputs/],
    [[long, '--spot', '100'], /One spot cannot serve every day/],
    [[long, '--date', '2001-01-02'], /two days or more/],
    [[long, '--rebalance', 'band:0.1'], /Give --book or --strategy/],
    [
      [long, scratch.write('other.csv', historyCsv(chains.slice(0, 1)).replaceAll('SPX', 'NDX'))],
      /several underlyings/,
    ],
  ])('refuses bad input, case %#', (args, message) => {
    const { status, stderr } = run(args);
    expect(stderr).toMatch(message);
    expect(status).toBe(2);
  });
});

describeShared('real histories', () => {
  const kinds = ({ history }, kind) =>
    history.findings.filter((finding) => finding.kind === kind).map(({ date }) => date.slice(5));

  it('finds the repeated holiday and the snapshots of May 2019', () => {
    const files = ['0523', '0524', '0527', '0529'].map((day) =>
      sharedPath(`market/cboe-scraped-daily/SPX_2019${day}.csv.gz`),
    );
    const found = report([
      ...files,
      '--closes',
      sharedPath('market/spx-daily/SPX_History.csv.gz'),
      '--rules',
      'sticky-strike',
    ]);
    expect(['repeat', 'missing', 'intraday'].map((kind) => kinds(found, kind))).toEqual([
      ['05-27'],
      ['05-28'],
      ['05-23', '05-29'],
    ]);
    expect(found.verdict[0]).toContain('too short');
  });

  it('finds that volatility rose as the index fell in February 2018', () => {
    const { rules, verdict } = report([
      sharedPath('market/historicaloptiondata-l2'),
      '--rules',
      'sticky-delta',
    ]);
    expect(rules[0].beats).toEqual(['sticky-delta']);
    expect(verdict.at(-1)).toContain('2018-02-05');
  });
});
