// Times what a user waits for, by the wall clock, through the built application. Arguments pick rows by name.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { duration, pickRows, printTable } from './measure.js';
import { bookGridWaits } from './waits/book-grid.js';
import { commandWaits } from './waits/commands.js';
import { scalingWaits } from './waits/scaling.js';
import { screenWaits } from './waits/screens.js';

const LAUNCHER = join(import.meta.dirname, '..', 'bin', 'smiledesk.js');
const folder = mkdtempSync(join(tmpdir(), 'smiledesk-'));

const bench = {
  folder,
  launcher: LAUNCHER,
  write(name, content) {
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
    return join(folder, name);
  },
  /** The least of some runs of a command, from its start to its end. */
  command(args, runs = 3) {
    const times = Array.from({ length: runs }, () => {
      const start = performance.now();
      const { status, stdout, stderr } = spawnSync(process.execPath, [LAUNCHER, ...args, '--json'], {
        encoding: 'utf8',
        maxBuffer: 2 ** 30,
      });
      if (status !== 0) throw new Error(stderr);
      return { seconds: (performance.now() - start) / 1000, stdout };
    });
    return times.sort((a, b) => a.seconds - b.seconds)[0];
  },
  wait: (title, seconds, limit) => [title, duration(seconds), `under ${duration(limit)}`, seconds < limit],
};

try {
  const rows = [];
  for (const measure of pickRows({
    commands: commandWaits,
    screens: screenWaits,
    'book-grid': bookGridWaits,
    scaling: scalingWaits,
  }))
    rows.push(...(await measure(bench)));
  printTable([
    ['Wait', 'Measured', 'Limit', ''],
    ...rows.map(([title, measured, limit, met]) => [title, measured, limit, met ? 'met' : 'MISSED']),
  ]);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
