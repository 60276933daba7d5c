import { Worker } from 'node:worker_threads';

const WATCH = `
  const { parent, pulse } = require('node:worker_threads').workerData;
  const MICROSECONDS_PER_PULSE = 50_000;
  let lastPulse = 0;
  setInterval(() => {
    // An orphan is given a new parent. Windows does not do that, but ends the children itself.
    if (process.ppid !== parent) process.kill(process.pid, 'SIGKILL');
    const { user, system } = process.cpuUsage();
    if (!pulse || user + system < lastPulse + MICROSECONDS_PER_PULSE) return;
    lastPulse = user + system;
    require('node:fs').write(1, '.', () => {});
  }, 200);`;

/**
 * Ends this process if its parent is killed. With `pulse`, it also writes a dot to standard output now and
 * then, for as long as it computes. A thread does both, since a calculation hears nothing.
 */
export function watchProcess({ parent = process.ppid, pulse = false } = {}): void {
  new Worker(WATCH, { eval: true, workerData: { parent, pulse }, execArgv: [] })
    .on('error', (error) => console.error(error))
    .unref();
}
