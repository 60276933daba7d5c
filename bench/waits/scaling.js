import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { evenlySpaced, median, sum } from '../../src/engine/math/collections.ts';
import { runStress } from '../../src/main/analysis/run-stress.ts';
import { forkWorker } from '../../src/main/pool/fork-worker.ts';
import { Pool } from '../../src/main/pool/pool.ts';
import { americanBook } from '../rows/stress-grid.js';

const WORKER = join(import.meta.dirname, '../../out/main/worker.js');

/** The sum of the peak memory of this process and its children. Only Linux says. */
function peakGigabytes() {
  const children = readFileSync(`/proc/self/task/${process.pid}/children`, 'utf8').split(' ').filter(Boolean);
  return sum(
    [process.pid, ...children].map(
      (pid) => /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 2 ** 20,
    ),
  );
}

/** One stress run on a new pool, once its processes have started. */
async function run(request, processes = 2) {
  const pool = new Pool(forkWorker(WORKER), processes);
  try {
    await runStress(pool, americanBook(100).request);
    const start = performance.now();
    const result = await runStress(pool, request);
    return {
      seconds: (performance.now() - start) / 1000,
      result,
      gigabytes: process.platform === 'linux' ? peakGigabytes() : NaN,
    };
  } finally {
    pool.close();
  }
}

export async function scalingWaits() {
  const { request } = americanBook(10_000);
  const withGrid = (spots, days) => ({
    ...request,
    scenarios: { grid: { spot: evenlySpaced(-0.2, 0.2, spots), vol: [-0.05, 0, 0.05], days } },
  });
  const tenTimes = (title, small, large) => [
    title,
    `${(large.seconds / small.seconds).toFixed(1)}×`,
    'at most 12×',
    large.seconds <= 12 * small.seconds,
  ];
  const huge = americanBook(100_000).request;
  const usual = await run(request);
  const pairs = [];
  while (pairs.length < 3) pairs.push({ large: await run(huge), alone: await run(huge, 1) });
  const gain = median(pairs.map(({ large, alone }) => alone.seconds / large.seconds));
  const [{ large, alone }] = pairs;
  if (JSON.stringify(large.result) !== JSON.stringify(alone.result))
    throw new Error('The results depend on the number of processes.');
  const few = await run(withGrid(21, [1]));
  return [
    ['Two processes against one', `${gain.toFixed(2)}×`, 'at least 1.7×', gain >= 1.7],
    tenTimes('Ten times the positions', usual, large),
    tenTimes('Ten times the spots', few, await run(withGrid(210, [1]))),
    tenTimes('Ten times the days', few, await run(withGrid(21, evenlySpaced(0.5, 5, 10)))),
    [
      'Memory for 100,000 positions, all processes',
      `${large.gigabytes.toFixed(2)} GB`,
      'under 1.5 GB',
      large.gigabytes < 1.5,
    ],
  ];
}
