// Runs each line of the manual's `sh` blocks, on made-up files of the names that it uses.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { addDays } from '../../src/engine/market/dates.ts';
import { isWeekend } from '../../src/engine/market/holidays.ts';
import { Random } from '../../src/engine/math/random.ts';
import { historyCsv, simulatedChains } from '../support/histories.js';
import { blocksOf, PAGES } from '../support/manual.js';
import { scratchFolder, smiledesk } from '../support/smiledesk.js';

const LONG = import.meta.env.MODE === 'long';
/** Only the long run has time for the simulation's 120 days. */
const SLOW = /--simulate/;
/** `npm start` is tried on a fresh clone by install.long.js, and `npm test` is this run. */
const ELSEWHERE = /^npm (start|test)$/;

const scratch = scratchFolder();
const chains = simulatedChains({ world: 'stochastic-vol', days: 3, seed: 5 });
const [monday, tuesday] = chains.map((chain) => historyCsv([chain]));

function closesUntil(last, start, seed) {
  const random = new Random(seed);
  const dates = Array.from({ length: 750 }, (_, i) => addDays(last, -i)).filter((date) => !isWeekend(date));
  return ['date,close', ...dates.map((date) => `${date},${start * (1 + random.normal() / 100)}`)].join('\n');
}

const bookOn = (...underlyings) =>
  [
    'underlying,right,strike,expiry,quantity,account',
    ...underlyings.map((underlying) => `${underlying},put,95,2001-06-15,-10,Income`),
  ].join('\n');

const flat = (spot) => ({ spot, rate: 0.03, vol: 0.2 });

const FILES = {
  'README.md': { 'chain.csv': monday, 'positions.csv': bookOn('SPX') },
  'docs/backtesting.md': {
    ...Object.fromEntries(chains.map((chain) => [`chains/${chain.asOf}.csv`, historyCsv([chain])])),
    'spy.csv': ['date,close', ...chains.map(({ asOf, spot }) => `${asOf},${spot}`)].join('\n'),
  },
  'docs/command-line.md': {
    'SPX.csv': tuesday,
    'AAPL.csv': `Date,${chains[1].asOf}\nSpot,100\nTenor,90%,100%,110%\n3M,34,30,29\n1Y,33,31,30`,
    'positions.csv': bookOn('SPX', 'AAPL'),
    'yesterday.json': JSON.stringify({
      asOf: chains[0].asOf,
      underlyings: { SPX: flat(99), AAPL: flat(101) },
    }),
    'yesterday.csv': bookOn('SPX'),
    'SPX_History.csv': closesUntil(chains[1].asOf, 100, 1),
    'VIX_History.csv': closesUntil(chains[1].asOf, 20, 2),
    'limits.json': blocksOf('docs/risk.md', 'json')[0],
  },
  'docs/scenarios.md': {
    'monday.csv': monday,
    'tuesday.csv': tuesday,
    'today.csv': tuesday,
    'book.csv': bookOn('SPX'),
    'SPX.csv': closesUntil('2018-03-01', 100, 1),
    'VIX.csv': closesUntil('2018-03-01', 20, 2),
  },
};

function commandsOf(page) {
  return blocksOf(page, 'sh')
    .flatMap((block) => block.replaceAll('\\\n', '').trim().split('\n'))
    .map((line) => line.replace(/#.*/, '').trim().replace(/ +/g, ' '))
    .filter((command) => !ELSEWHERE.test(command) && (LONG || !SLOW.test(command)));
}

describe.each(PAGES.filter((page) => commandsOf(page).length > 0))('%s', (page) => {
  const cwd = scratch.newFolder();
  const env = { ...process.env, SMILEDESK_HOME: scratch.newFolder() };
  for (const [name, content] of Object.entries(FILES[page] ?? {})) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }

  it.each(commandsOf(page))('%s', (command) => {
    const [, words, redirect] = /^(?:smiledesk|node bin\/smiledesk\.js) (.*?)(?: > (\S+))?$/.exec(command);
    const { status, stdout, stderr } = smiledesk(words.split(' '), { cwd, env });
    expect(status, stderr).toBe(0);
    expect(stdout).toMatch(/\w/);
    for (const [, name] of words.matchAll(/(?:--out|export) (\S+)/g))
      expect(existsSync(join(cwd, name)), name).toBe(true);
    if (redirect) writeFileSync(join(cwd, redirect), stdout);
  });
});
