import { listedOption } from '../../src/engine/instruments/instrument.ts';
import { Carry } from '../../src/engine/market/carry.ts';
import { Curve } from '../../src/engine/market/curve.ts';
import { blackPrice } from '../../src/engine/math/black.ts';
import { Random } from '../../src/engine/math/random.ts';
import { auto } from '../../src/engine/methods/auto.ts';
import { impliedVol } from '../../src/engine/methods/listed/implied-vol.ts';
import { flatSurface } from '../../src/engine/surface/surface.ts';
import { largestError, timed } from '../measure.js';
import { precisePrices, timePeer } from '../peer.js';

function randomOptions(count, deviations) {
  const random = new Random(9);
  return Array.from({ length: count }, () => {
    const [days, vol] = [Math.ceil(random.uniform(1, 730)), random.uniform(0.1, 0.6)];
    const strike = 100 * Math.exp(random.uniform(-deviations, deviations) * vol * Math.sqrt(days / 365));
    const [rate, dividendYield] = [random.uniform(0.01, 0.08), random.uniform(0.005, 0.05)];
    return { sign: random.pick([-1, 1]), spot: 100, strike, rate, dividendYield, vol, days };
  });
}

export function oneAmerican() {
  const contracts = randomOptions(5000, 1.5);
  const tasks = contracts.map(({ sign, spot, strike, rate, dividendYield, vol, days }) => [
    listedOption(sign, strike, days / 365, 'american'),
    { spot, carry: new Carry(Curve.flat(rate), Curve.flat(dividendYield)), surface: flatSurface(vol) },
  ]);
  const truths = precisePrices(contracts);
  const { seconds, result } = timed(
    () => tasks.map(([option, underlying]) => auto.value(option, underlying, {}).price),
    10,
  );
  const peer = timePeer('fast', contracts);
  return {
    ours: { seconds: seconds / contracts.length, error: largestError(result, truths, contracts) },
    peer: { ...peer, error: largestError(peer.prices, truths, contracts) },
  };
}

/** Errors are in volatility. */
export function impliedVols() {
  const contracts = randomOptions(14_000, 3).map((contract) => {
    const { spot, strike, vol, days } = contract;
    const sign = strike > spot ? 1 : -1;
    return { ...contract, sign, price: blackPrice(sign, spot, strike, vol * Math.sqrt(days / 365)) };
  });
  const quotes = contracts.map(({ price, sign, spot, strike, days }) => ({
    price,
    sign,
    forward: spot,
    strike,
    discount: 1,
    years: days / 365,
  }));
  const errorOf = (vols) => Math.max(...vols.map((vol, i) => Math.abs(vol - contracts[i].vol)));
  const { seconds, result } = timed(() => quotes.map((quote) => impliedVol(quote).vol), 20);
  const peer = timePeer('implied', contracts);
  return {
    ours: { seconds: seconds / quotes.length, error: errorOf(result) },
    peer: { ...peer, error: errorOf(peer.prices) },
  };
}
