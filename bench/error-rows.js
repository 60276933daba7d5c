export const TOLERANCE = 5e-5;
export const ERROR_COLUMNS = [
  'Prices',
  'Median error',
  'Above 5e-5',
  'Of those, unwarned',
  'Largest unwarned',
];

/** A row for the samples from surfaces without arbitrage, and one for the rest. */
export function errorRows(samples) {
  return [false, true].map((arbitrage) => {
    const own = samples
      .filter(({ hasArbitrage }) => hasArbitrage === arbitrage)
      .sort((a, b) => a.error - b.error);
    const missed = own.filter(({ error }) => error > TOLERANCE);
    return [
      arbitrage ? 'With arbitrage' : 'Without',
      `${own.length}`,
      own[own.length >> 1].error.toExponential(1),
      `${missed.length}`,
      `${missed.filter(({ warned }) => !warned).length}`,
      own.findLast(({ warned }) => !warned).error.toExponential(1),
    ];
  });
}
