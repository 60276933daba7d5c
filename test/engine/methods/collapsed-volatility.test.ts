import { test } from 'vitest';
import { dynamicsNamed } from '../../../src/engine/dynamics/dynamics.ts';
import { fitChain } from '../../../src/engine/fitting/fit-chain.ts';
import { instrumentOf } from '../../../src/engine/instruments/instrument.ts';
import { blackPrice } from '../../../src/engine/math/black.ts';
import { barrierValues } from '../../../src/engine/methods/pde/barrier-batch.ts';
import { pde } from '../../../src/engine/methods/pde/pde.ts';
import { NO_SHOCK } from '../../../src/engine/risk/scenario.ts';
import { shockedMarket } from '../../../src/engine/risk/shocked-market.ts';
import { readMarketFile } from '../../../src/formats/market-file.ts';
import { expectWithin } from '../../support/closeness.ts';
import { contractOn } from '../../support/seeded-contracts.ts';
import { describeShared, sharedFile } from '../../support/shared-files.ts';
import { underlyingOf } from '../../support/simulated-quotes.ts';

// A shock can leave an expiry with hardly any volatility, though spot has spread widely before it.

/** What the manual allows, as a share of spot, where local volatility jumps. */
const WHERE_IT_JUMPS = 2e-4;
const dynamics = dynamicsNamed();
/** With one fixing, at expiry, it pays what a European call does. */
const asianCall = (strike, expiry) => ({ kind: 'asian', right: 'call', strike, expiry, fixings: [expiry] });

test.each([
  [0.1, -0.1, 0.15],
  [0.01, 0, 0.5],
])(
  'at %d volatility, shocked by %d and by %d at the short end, spot keeps the most variance it has had',
  (vol, shift, term) => {
    const { option, underlying } = contractOn(asianCall(104, 3), { rate: 0, vol });
    const market = shockedMarket(underlying, dynamics, { ...NO_SHOCK, vol: shift, term });
    const times = Array.from({ length: 3000 }, (_, i) => (i + 1) / 1000);
    const deviation = Math.max(
      ...times.map((time) => (vol + shift + term * Math.exp(-2 * time)) * Math.sqrt(time)),
    );
    for (const hurried of [false, true])
      expectWithin(
        pde.value(option, market, { dynamics, hurried }).price,
        blackPrice(1, 100, 104, deviation),
        WHERE_IT_JUMPS * 100,
      );
  },
);

describeShared('on a real chain, with most of its volatility shocked away', () => {
  test("an option's own mesh agrees with the far wider one that barriers share", async () => {
    const { chain } = await readMarketFile(sharedFile('market/cboe-scraped-daily/SPX_20190513.csv.gz'), {});
    const shock = { ...NO_SHOCK, spot: 0.04, vol: -0.1 };
    const market = shockedMarket(underlyingOf(fitChain(chain)), dynamicsNamed('local-vol'), shock);
    const farBarrier = {
      right: 'call',
      strike: 3045,
      expiry: 0.58,
      barrier: { type: 'down-out', level: 100 },
    };
    const [call, asian] = [farBarrier, asianCall(3045, 0.58)].map((terms) => instrumentOf(terms, chain.asOf));
    const [wide] = barrierValues([call], market, 32);
    expectWithin(pde.value(asian, market, { dynamics }).price, wide, WHERE_IT_JUMPS * market.spot);
  });
});
