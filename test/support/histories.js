export { simulatedChains } from '../../src/engine/hedging/simulation/simulated-chains.ts';

/** Simulated chains as a vendor's table. They bear the name of an index, so that they are read as European. */
export function historyCsv(chains, { withSpot = true } = {}) {
  const rows = chains.flatMap(({ asOf, spot, quotes }) =>
    quotes.map(({ expiry, strike, right, bid, ask }) => [
      'SPX',
      asOf,
      expiry,
      strike,
      right,
      bid.toFixed(4),
      ask.toFixed(4),
      spot,
    ]),
  );
  const headings = [
    'underlying',
    'quotedate',
    'expiration',
    'strike',
    'type',
    'bid',
    'ask',
    'underlying_last',
  ];
  return [headings, ...rows].map((row) => row.slice(0, withSpot ? 8 : 7).join(',')).join('\n');
}

/** Stored before the Backtest screen opens, it spares a test the wait for the example's 120 days. */
export async function storeShortHistory(call) {
  const { id } = await call('simulateHistory', { world: 'stochastic-vol', days: 6, seed: 1 });
  await call('savePreferences', { historyId: id });
}
