import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { LAUNCHER } from '../../scripts/built-app.js';
import { Random } from '../../src/engine/math/random.ts';

const SPX_CHAIN = join(import.meta.dirname, '../../../shared/market/cboe-scraped-daily/SPX_20190513.csv.gz');

/** The chain's market, fitted with any other `options` of the command. */
export function fitSpx(...options) {
  const args = [LAUNCHER, 'fit', SPX_CHAIN, '--json', ...options];
  const fit = spawnSync(process.execPath, args, { encoding: 'utf8' });
  if (fit.status !== 0) throw new Error(fit.stderr);
  return JSON.parse(fit.stdout);
}

/** 1,000 listed options, and 100 barriers with 20 Asians, for the chain's fitted underlying. */
export function spxBooks({ spot, vol }) {
  const random = new Random(11);
  const option = (i, expiry) => ({
    ...{ id: `${i}`, underlying: 'SPX', right: random.pick(['call', 'put']), expiry },
    ...{ strike: 5 * Math.round((spot * random.uniform(0.85, 1.1)) / 5), quantity: random.pick([-10, 10]) },
  });
  const listed = Array.from({ length: 1000 }, (_, i) => option(i, random.pick(vol.spline.expiries)));
  const exotic = Array.from({ length: 120 }, (_, i) => {
    const expiry = random.uniform(0.1, 1.5);
    const fixings = Array.from({ length: 12 }, (_, month) => (expiry * (month + 1)) / 12);
    const [side, share] = random.pick([
      ['down', random.uniform(0.7, 0.9)],
      ['up', random.uniform(1.1, 1.3)],
    ]);
    const barrier = { type: `${side}-${random.pick(['out', 'out', 'in'])}`, level: spot * share };
    return { ...option(i, expiry), ...(i < 100 ? { barrier } : { kind: 'asian', fixings }) };
  });
  return { listed, exotic };
}

/** The same smiles, with half a percent of spot paid each quarter in place of the yield. */
export function withCashDividends({ underlyings: { SPX }, ...market }) {
  const dividends = Array.from({ length: 12 }, (_, i) => ({ time: 0.11 + i / 4, amount: 0.005 * SPX.spot }));
  return { ...market, underlyings: { SPX: { ...SPX, dividendYield: 0, dividends } } };
}

/** The chain's fitted market and books on it, as files; `undefined`, saying why, without the chain. */
export function spxFiles(bench) {
  if (!existsSync(SPX_CHAIN)) return void console.error(`Skipping the waits that need ${SPX_CHAIN}.`);
  const fit = bench.command(['fit', SPX_CHAIN]);
  const market = JSON.parse(fit.stdout);
  const { listed, exotic } = spxBooks(market.underlyings.SPX);
  return {
    fitSeconds: fit.seconds,
    market: bench.write('spx.json', fit.stdout),
    smoothMarket: bench.write('essvi.json', bench.command(['fit', SPX_CHAIN, '--model', 'essvi'], 1).stdout),
    payingMarket: bench.write('paying.json', withCashDividends(market)),
    listed: bench.write('listed.json', { positions: listed }),
    exotic: bench.write('exotic.json', { positions: exotic }),
  };
}
