import { yearsFrom } from '../../../src/engine/market/dates.ts';
import { blackPrice } from '../../../src/engine/math/black.ts';
import { listedPrices } from '../../../src/engine/methods/listed/listed-prices.ts';
import { underlyingOf } from '../../support/simulated-quotes.ts';

/** Each chain in the shared folder that is not a daily series, with what its file lacks. */
export const SINGLE_CHAINS = [
  ['cboe-quotedata-2019/quotedata.dat.gz', {}],
  ['cboe-quotedata-current/spx_quotedata.csv.gz', {}],
  ['yfinance/SPX_all.csv.gz', {}],
  ['historicaloptiondata-l2/SPX_2018.csv.gz', { date: '2018-02-05' }],
  ['barchart/$spx-options-exp-2023-02-17-monthly-near-the-money-stacked-12-03-2022.csv', {}],
  ['cboe-quotedata-old/QuoteData.dat.gz', {}],
  ['ivolatility/aapl_sample_ivolatility.csv', {}],
  ['alphavantage-semicolon/options_AAPL.csv.gz', { date: '2025-03-13' }],
  ['bloomberg-omon-xlsx/options_data_ESTX50.xlsx', {}],
  ['deribit/deribit_options.csv', { date: '2026-03-01' }],
  ['nse-india/option-chain-ED-NIFTY-04-Aug-2026.csv', { date: '2026-07-29' }],
];

const seriesOf = (quote) => `${quote.expiry} ${quote.settlement}`;

/** Whether the fit used them or not. */
export function twoSidedOutOfTheMoney(chain, spot) {
  return chain.quotes.filter(
    ({ expiry, strike, right, bid, ask }) =>
      expiry.slice(0, 10) > chain.asOf &&
      bid > 0 &&
      ask >= bid &&
      (right === 'call' ? strike >= spot : strike <= spot),
  );
}

/** The share of the quotes that the fitted market reprices inside their spread. It reads nothing of the fit's report. */
export function shareInside(fit, chain, quotes) {
  const { spot, carry, surface } = underlyingOf(fit);
  let inside = 0;
  for (const group of Map.groupBy(quotes, (quote) => seriesOf(quote) + quote.right).values()) {
    const expiry = yearsFrom(chain.asOf, group[0].expiry, group[0].settlement);
    const sign = group[0].right === 'call' ? 1 : -1;
    const strikes = group.map(({ strike }) => strike);
    const vols = strikes.map(surface.smile(expiry));
    const black = (strike, i) =>
      carry.rates.discount(expiry) *
      blackPrice(sign, carry.forward(spot, expiry), strike, vols[i] * Math.sqrt(expiry));
    const prices =
      chain.exercise === 'european'
        ? strikes.map(black)
        : listedPrices(
            carry,
            { sign, expiry, exercise: 'american' },
            strikes.map(() => spot),
            strikes,
            vols,
          );
    inside += group.filter(({ bid, ask }, i) => bid <= prices[i] && prices[i] <= ask).length;
  }
  return inside / quotes.length;
}

/** The chain with every second strike of each expiry, and the chain with the others. */
export function splitStrikes(chain) {
  const halves = [[], []];
  for (const quotes of Map.groupBy(chain.quotes, seriesOf).values()) {
    const strikes = [...new Set(quotes.map(({ strike }) => strike))].sort((a, b) => a - b);
    for (const quote of quotes) halves[strikes.indexOf(quote.strike) % 2].push(quote);
  }
  return halves.map((quotes) => ({ ...chain, quotes }));
}
