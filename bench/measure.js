import { forgetListedPrices } from '../src/engine/methods/listed/listed-prices.ts';

export const AS_OF = '2024-03-01';

/**
 * The best of some runs of `work`, in processor seconds over all threads, so that the compiler and the
 * garbage collector count. Every run starts with empty price tables; `work` gets the run's number.
 */
export function timed(work, runs = 3) {
  let best = { seconds: Infinity };
  for (let run = 0; run < runs; run++) {
    forgetListedPrices();
    const start = process.cpuUsage();
    const result = work(run);
    const { user, system } = process.cpuUsage(start);
    if ((user + system) / 1e6 < best.seconds) best = { seconds: (user + system) / 1e6, result };
  }
  return best;
}

/** As a fraction of spot, over as many prices as there are `truths`. */
export function largestError(prices, truths, contracts) {
  return truths.reduce(
    (largest, truth, i) => Math.max(largest, Math.abs(prices[i] - truth) / contracts[i].spot),
    0,
  );
}

export function duration(seconds) {
  const [size, unit] = [
    [1, 's'],
    [1e-3, 'ms'],
    [1e-6, 'µs'],
  ].find(([size]) => seconds >= size) ?? [1e-9, 'ns'];
  return `${Number((seconds / size).toPrecision(3))} ${unit}`;
}

export function printTable(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  for (const row of rows)
    console.log(
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    );
}

/** The rows that the command's arguments name, or all of them. */
export function pickRows(rows) {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(rows);
  if (names.every((name) => Object.hasOwn(rows, name))) return names.map((name) => rows[name]);
  console.error(`Choose rows from: ${Object.keys(rows).join(', ')}`);
  process.exit(2);
}
