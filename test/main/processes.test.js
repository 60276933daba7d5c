// Real processes, watched through ps.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, it, onTestFinished } from 'vitest';
import { HULL_BOOK, HULL_MARKET, HULL_VALUE } from '../support/holdings.js';
import { NODES } from '../support/nodes.js';
import { callServer, LAUNCHER, scratchFolder, startServer } from '../support/smiledesk.js';

const scratch = scratchFolder();

/** One task, and far more work than a test waits for. */
const ENDLESS = {
  market: HULL_MARKET,
  book: {
    positions: [
      {
        id: 'slow',
        underlying: 'ABC',
        kind: 'asian',
        right: 'put',
        exercise: 'american',
        strike: 40,
        expiry: 2,
        fixings: Array.from({ length: 2000 }, (_, i) => (i + 1) / 1000),
      },
    ],
  },
  scenarios: { grid: { vol: Array.from({ length: 100 }, (_, i) => i / 1000), days: [0, 1, 2, 3] } },
  dynamics: ['floating'],
  checkArbitrage: false,
};
const QUICK = {
  market: HULL_MARKET,
  book: HULL_BOOK,
  scenarios: { grid: { spot: [0] } },
  dynamics: ['floating'],
};

function livingProcesses() {
  return execFileSync(
    'ps',
    ['-A', ...['pid=', 'ppid=', 'state=', 'time='].flatMap((field) => ['-o', field])],
    { encoding: 'utf8' },
  )
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state.startsWith('Z'))
    .map(([pid, parent, , time]) => ({
      pid: Number(pid),
      parent: Number(parent),
      seconds: time.split(':').reduce((total, part) => 60 * total + Number(part), 0),
    }));
}

function familyOf(pid, all = livingProcesses()) {
  const children = all.filter(({ parent }) => parent === pid);
  return [
    ...all.filter((each) => each.pid === pid),
    ...children.flatMap((child) => familyOf(child.pid, all)),
  ];
}

/** Waits until one of the family is deep in a calculation. None of them outlives the test. */
async function whenBusy(pid) {
  await expect.poll(() => familyOf(pid).some(({ seconds }) => seconds >= 2), { interval: 250 }).toBe(true);
  const family = familyOf(pid)
    .sort((a, b) => b.seconds - a.seconds)
    .map((each) => each.pid);
  onTestFinished(() => survivorsOf(family).forEach((survivor) => process.kill(survivor, 'SIGKILL')));
  return family;
}

const survivorsOf = (pids) => livingProcesses().flatMap(({ pid }) => (pids.includes(pid) ? pid : []));
const allEnd = (pids) => expect.poll(() => survivorsOf(pids), { timeout: 20_000 }).toEqual([]);

async function serve(options) {
  const server = await startServer(scratch.newFolder(), options);
  onTestFinished(() => server.stop());
  return server;
}

describe.skipIf(process.platform === 'win32')('in the middle of a calculation', () => {
  it('a cancel ends the worker, and the next call is answered', async () => {
    const server = await serve();
    const cancel = new AbortController();
    callServer(server, 'stress', ENDLESS, cancel.signal).catch(() => {});
    const [worker] = await whenBusy(server.pid);
    cancel.abort();
    await allEnd([worker]);
    expect((await callServer(server, 'stress', QUICK)).value).toBeCloseTo(HULL_VALUE, 6);
  });

  it('a worker that gives no answer is stopped, and its call fails clearly', async () => {
    const server = await serve({ env: { SMILEDESK_TASK_SECONDS: '1' } });
    await expect(callServer(server, 'stress', ENDLESS)).rejects.toThrow(/no answer.*SMILEDESK_TASK_SECONDS/);
    await allEnd(
      familyOf(server.pid)
        .slice(1)
        .map(({ pid }) => pid),
    );
  });

  it('no worker outlives a server that is killed outright', async () => {
    const server = await serve();
    callServer(server, 'stress', ENDLESS).catch(() => {});
    const family = await whenBusy(server.pid);
    expect(family.length).toBeGreaterThan(1);
    process.kill(server.pid, 'SIGKILL');
    await allEnd(family);
  });

  it.each(['SIGINT', 'SIGKILL'])('%s ends a command that works in its own process', async (signal) => {
    const files = ['market', 'book', 'scenarios'].flatMap((name) => [
      `--${name}`,
      scratch.write(`${name}.json`, ENDLESS[name]),
    ]);
    const child = spawn(NODES[0].path, [LAUNCHER, 'stress', ...files], { stdio: 'ignore' });
    const exited = once(child, 'exit');
    const family = await whenBusy(child.pid);
    child.kill(signal);
    await allEnd(family);
    const [code, endedBy] = await exited;
    expect(code === 130 ? 'SIGINT' : endedBy).toBe(signal);
  });
});
