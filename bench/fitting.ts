// The figures in docs/fitting.md. Run `node bench/fitting.ts [chains] [models] [history]` with Node 24.
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { median } from '../src/engine/math/collections.ts';
import type { Chain } from '../src/engine/fitting/chain.ts';
import { fitChain } from '../src/engine/fitting/fit-chain.ts';
import { fitHistory } from '../src/engine/fitting/history/fit-history.ts';
import { MODEL_CATALOGUE } from '../src/engine/fitting/models/models.ts';
import { readMarketFile } from '../src/formats/market-file.ts';
import {
  shareInside,
  SINGLE_CHAINS,
  splitStrikes,
  twoSidedOutOfTheMoney,
} from '../test/engine/fitting/real-chains.ts';
import { priceFaults, underlyingOf } from '../test/support/simulated-quotes.ts';
import { sharedPath } from '../test/support/shared-files.ts';

const percent = (share: number, digits = 1): string => (100 * share).toFixed(digits);
const printRow = (...cells: unknown[]): void => console.log(`| ${cells.join(' | ')} |`);

async function read(path: string, options = {}): Promise<Chain> {
  const file = await readMarketFile(
    { name: basename(path), bytes: readFileSync(sharedPath(`market/${path}`)) },
    options,
  );
  if (file.kind !== 'chain') throw new Error(`${path} is not a chain.`);
  return file.chain;
}

function readFolder(folder: string): Promise<Chain[]> {
  return Promise.all(readdirSync(sharedPath(`market/${folder}`)).map((name) => read(`${folder}/${name}`)));
}

/** Processor time, which is steadier than the clock. */
function measure(chain: Chain, model?: string) {
  const start = process.cpuUsage();
  const fit = fitChain(chain, { model });
  const { user, system } = process.cpuUsage(start);
  const { spot } = underlyingOf(fit);
  const quotes = twoSidedOutOfTheMoney(chain, spot);
  return {
    fit,
    spot,
    count: quotes.length,
    inside: shareInside(fit, chain, quotes),
    seconds: (user + system) / 1e6,
  };
}

function reportChains(name: string, chains: Chain[]): void {
  const results = chains.map((chain) => {
    const { fit, spot, ...figures } = measure(chain);
    const [kept, left] = splitStrikes(chain);
    const heldOut = shareInside(fitChain(kept), chain, twoSidedOutOfTheMoney(left, spot));
    return { ...figures, heldOut, faults: priceFaults(underlyingOf(fit)).length };
  });
  const middle = (key: keyof (typeof results)[number]): number => median(results.map((each) => each[key]));
  const share = (key: 'inside' | 'heldOut'): string =>
    percent(middle(key)) +
    (chains.length > 1 ? ` (${percent(Math.min(...results.map((each) => each[key])))})` : '');
  const unsound = results.filter(({ faults }) => faults > 0).length;
  printRow(
    name,
    chains[0].underlying,
    Math.round(middle('count')),
    share('inside'),
    share('heldOut'),
    middle('seconds').toFixed(2),
    unsound,
  );
}

const SECTIONS: Record<string, () => Promise<void>> = {
  async chains() {
    printRow('Source', 'Underlying', 'Quotes', 'Inside %', 'Held out %', 'Seconds', 'Days with arbitrage');
    for (const folder of ['cboe-scraped-daily', 'cboe-json-daily/SPY'])
      reportChains(folder, await readFolder(folder));
    for (const [path, options] of SINGLE_CHAINS)
      reportChains(path.split('/')[0], [await read(path, options)]);
  },

  async models() {
    printRow('Model', 'Inside %', 'RMSE', 'Seconds', 'Arbitrage');
    const chain = await read('cboe-scraped-daily/SPX_20190513.csv.gz');
    fitChain(chain);
    for (const { name } of MODEL_CATALOGUE) {
      const { fit, inside, seconds } = measure(chain, name);
      const kinds = fit.fit.arbitrage.map(({ kind }) => kind).join(', ') || 'none';
      printRow(name, percent(inside), percent(fit.fit.rmse, 2), seconds.toFixed(2), kinds);
    }
  },

  async history() {
    // These two holidays repeat the day before.
    const chains = (await readFolder('cboe-scraped-daily')).filter(
      ({ asOf }) => !['2019-05-27', '2019-07-04'].includes(asOf),
    );
    const history = fitHistory(chains);
    printRow('', 'Inside %', 'RMSE', 'Change', 'Change of shape', 'Outside next day %', 'Error next day');
    for (const name of ['alone', 'filtered'] as const) {
      const { insideSpread, rmse, change, shapeChange, outsideNextDay, errorNextDay } = history[name];
      const points = [rmse, change, shapeChange].map((vol) => percent(vol, 3));
      printRow(name, percent(insideSpread, 2), ...points, percent(outsideNextDay), percent(errorNextDay, 2));
    }
    console.log(`${chains.length} days; the filter's gain is ${history.gain.toFixed(2)}.`);
  },
};

const asked = process.argv.slice(2);
for (const [name, section] of Object.entries(SECTIONS))
  if (asked.length === 0 || asked.includes(name)) await section();
