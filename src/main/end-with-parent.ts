import { Worker } from 'node:worker_threads';

// An orphan is given a new parent. Windows does not do that, but ends the children itself.
const WATCH = `
  const { workerData: parent } = require('node:worker_threads');
  setInterval(() => process.ppid === parent || process.kill(process.pid, 'SIGKILL'), 200);`;

/** Ends this process if its parent is killed. A thread does the watching, since a calculation hears nothing. */
export function endWithParent(parent = process.ppid): void {
  new Worker(WATCH, { eval: true, workerData: parent, execArgv: [] })
    .on('error', (error) => console.error(error))
    .unref();
}
