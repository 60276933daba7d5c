import { inspect } from 'node:util';
import { Worker } from 'node:worker_threads';
import { printAside } from './terminal.ts';

const WATCH = `
  const { parent, pulse } = require('node:worker_threads').workerData;
  const MICROSECONDS_PER_PULSE = 50_000;
  let lastPulse = 0;
  function isOrphan() {
    // An orphan is given a new parent, except on Windows, where the old one must be asked for.
    try {
      return process.ppid !== parent || !process.kill(parent, 0);
    } catch (error) {
      return error.code === 'ESRCH';
    }
  }
  setInterval(() => {
    if (isOrphan()) process.kill(process.pid, 'SIGKILL');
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
    .on('error', (error) => printAside(inspect(error)))
    .unref();
}
