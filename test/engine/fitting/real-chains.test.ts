import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fitChain } from '../../../src/engine/fitting/fit-chain.ts';
import { localVolAt } from '../../../src/engine/surface/local-vol.ts';
import { readMarketFile } from '../../../src/formats/market-file.ts';
import { describeShared, hasSharedFiles, sharedFile, sharedPath } from '../../support/shared-files.ts';
import { shareInside, SINGLE_CHAINS, splitStrikes, twoSidedOutOfTheMoney } from './real-chains.ts';
import { priceFaults, underlyingOf } from '../../support/simulated-quotes.ts';

const DAILY = hasSharedFiles ? readdirSync(sharedPath('market/cboe-scraped-daily')) : [];

async function read(path, options = {}) {
  return (await readMarketFile(sharedFile(`market/${path}`), options)).chain;
}

function expectSoundFit(chain, leastInside) {
  const fit = fitChain(chain);
  const underlying = underlyingOf(fit);
  expect(shareInside(fit, chain, twoSidedOutOfTheMoney(chain, underlying.spot))).toBeGreaterThan(leastInside);
  expect(priceFaults(underlying)).toEqual([]);
  expect(fit.fit.arbitrage).toEqual([]);
  expect(fit.fit.quotes).toBe(chain.quotes.length + chain.dropped.length);
  return fit;
}

describeShared('fits to real chains', () => {
  test.each(DAILY)('%s: 99 in 100 inside the spread, without arbitrage', async (name) => {
    expectSoundFit(await read(`cboe-scraped-daily/${name}`), 0.99);
  });

  test.each(SINGLE_CHAINS)('%s', async (path, options) => {
    // NIFTY's quotes are a tick wide and hold arbitrage among themselves.
    expectSoundFit(await read(path, options), path.startsWith('nse') ? 0.75 : 0.98);
  });

  test("SPY's penny-wide American quotes", async () => {
    const fit = expectSoundFit(await read('cboe-json-daily/SPY/2026-08-21.csv.gz'), 0.95);
    expect(Math.abs(fit.income.borrow)).toBeLessThan(0.005);
    // SPY goes ex on the third Friday of September.
    expect(fit.income.dividends[0].after).toBe('2026-09-11');
  });

  test.each(['SPX_20190425', 'SPX_20190513', 'SPX_20190603', 'SPX_20190704'])(
    '%s: a fit to every second strike prices the others',
    async (name) => {
      const [kept, heldOut] = splitStrikes(await read(`cboe-scraped-daily/${name}.csv.gz`));
      expect(shareInside(fitChain(kept), kept, twoSidedOutOfTheMoney(heldOut, kept.spot))).toBeGreaterThan(
        0.98,
      );
    },
  );

  test('SPX and SPXW of one date are hours apart, and local volatility is smooth', async () => {
    const fit = fitChain(await read('cboe-scraped-daily/SPX_20190513.csv.gz'));
    const [morning, evening] = fit.expiries.filter(({ expiry }) => expiry === '2019-06-21');
    expect((evening.years - morning.years) * 365 * 24).toBeCloseTo(6.5, 9);

    const underlying = underlyingOf(fit);
    for (const { years, forward } of fit.expiries) {
      const deviation = underlying.surface.smile(years)(forward) * Math.sqrt(years);
      const localVol = localVolAt(underlying, years);
      const vols = Array.from({ length: 51 }, (_, i) =>
        localVol(forward * Math.exp((i / 10 - 3) * deviation)),
      );
      expect(Math.min(...vols)).toBeGreaterThan(0.04);
      expect(Math.max(...vols)).toBeLessThan(0.9);
      expect(Math.max(...vols.slice(1).map((vol, i) => Math.abs(Math.log(vol / vols[i]))))).toBeLessThan(
        0.25,
      );
    }
  });
});
