import { test } from 'vitest';
import { dynamicsNamed } from '../../../src/engine/dynamics/dynamics.ts';
import { fitChain } from '../../../src/engine/fitting/fit-chain.ts';
import { age } from '../../../src/engine/instruments/payoff.ts';
import { pde } from '../../../src/engine/methods/pde/pde.ts';
import { holdingsOf } from '../../../src/engine/risk/holdings.ts';
import { revalue } from '../../../src/engine/risk/revalue.ts';
import { NO_SHOCK } from '../../../src/engine/risk/scenario.ts';
import { shockedMarket } from '../../../src/engine/risk/shocked-market.ts';
import { readMarketFile } from '../../../src/formats/market-file.ts';
import { expectWithin } from '../../support/closeness.ts';
import { describeShared, sharedFile } from '../../support/shared-files.ts';

async function payingMarket() {
  const { chain } = await readMarketFile(sharedFile('market/cboe-scraped-daily/SPX_20190513.csv.gz'), {});
  const { market } = fitChain(chain);
  const { SPX } = market.underlyings;
  const dividends = Array.from({ length: 12 }, (_, i) => ({ time: 0.11 + i / 4, amount: 0.005 * SPX.spot }));
  return { ...market, underlyings: { SPX: { ...SPX, dividendYield: 0, dividends } } };
}

describeShared('barriers on a real chain that expire a day after an ex-date', () => {
  test.each([
    ['up-out', 3649.96, 2985, 1.3642, { spot: 0.06, vol: -0.1 }],
    ['up-in', 3414.5, 2685, 1.36338, { spot: 0.18, vol: -0.08 }],
  ])(
    'an %s call, on a surface with arbitrage, is as near as a grid says',
    async (type, level, strike, expiry, move) => {
      const call = {
        id: 'call',
        underlying: 'SPX',
        right: 'call',
        strike,
        expiry,
        quantity: 1,
        barrier: { type, level },
      };
      const { holdings } = holdingsOf(await payingMarket(), { positions: [call] });
      const [{ instrument, underlying }] = holdings;
      const [dynamics, shock] = [dynamicsNamed('local-vol'), { ...NO_SHOCK, ...move }];
      const market = shockedMarket(underlying, dynamics, shock);
      const exact = pde.value(age(instrument, 0, market.spot), market, { dynamics, tolerance: 5e-6 }).price;
      const priced = [];
      revalue(holdings, [{ dynamics, shock }], (_holding, [price], _floored, warnedError) =>
        priced.push(price, warnedError),
      );
      expectWithin(priced[0], exact, Math.max(2e-4 * market.spot, priced[1]));
    },
  );
});
