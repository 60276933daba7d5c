import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { EventEmitter, once } from 'node:events';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { DEFAULT_EXPERIMENT } from '../../src/contract/backtest.ts';
import { InputError } from '../../src/engine/input-error.ts';
import { stressBook } from '../../src/engine/risk/stress.ts';
import { runStress } from '../../src/main/analysis/run-stress.ts';
import { EXAMPLE_BOOK, EXAMPLE_MARKET } from '../../src/main/example.ts';
import { Cancelled } from '../../src/main/failure.ts';
import { forkWorker } from '../../src/main/pool/fork-worker.ts';
import { Pool } from '../../src/main/pool/pool.ts';
import { ROOT } from '../support/smiledesk.js';

/** A pool whose workers do nothing until the test makes them answer or die. */
function puppetPool(size) {
  const workers = [];
  const pool = new Pool(({ onReply, onPulse, onExit }) => {
    const worker = {
      inputs: [],
      send: ({ input }) => worker.inputs.push(input),
      kill: vi.fn(),
      answer: (reply = { value: `did ${worker.inputs.at(-1)}` }) => onReply(reply),
      die: onExit,
      compute(seconds) {
        for (let second = 0; second < seconds; second++) {
          onPulse();
          vi.advanceTimersByTime(1000);
        }
      },
    };
    workers.push(worker);
    return worker;
  }, size);
  return { pool, workers };
}

describe('the pool', () => {
  it('gives outputs in the order of the inputs, and reports progress', async () => {
    const { pool, workers } = puppetPool(2);
    const onProgress = vi.fn();
    const outputs = pool.run('job', ['a', 'b', 'c'], { onProgress });
    for (const place of [1, 1, 0]) workers[place].answer();
    expect(await outputs).toEqual(['did a', 'did b', 'did c']);
    expect(onProgress.mock.calls.flat()).toEqual([1, 2, 3].map((done) => ({ done, total: 3 })));
  });

  it('lets a short call overtake a long one', () => {
    const { pool, workers } = puppetPool(1);
    void pool.run('job', ['long 1', 'long 2', 'long 3']);
    void pool.run('job', ['short']);
    workers[0].answer();
    expect(workers[0].inputs).toEqual(['long 1', 'short']);
  });

  it("retries once after a worker's death, then fails clearly", async () => {
    const { pool, workers } = puppetPool(1);
    const survived = pool.run('job', ['a']);
    workers[0].die();
    workers[1].answer();
    expect(await survived).toEqual(['did a']);

    const doomed = pool.run('job', ['b']);
    workers[1].die();
    workers[2].die();
    await expect(doomed).rejects.toThrow(/stopped twice/);
  });

  it('keeps an input error an input error, and drops the rest of its call', async () => {
    const { pool, workers } = puppetPool(1);
    const outputs = pool.run('job', ['a', 'b']);
    workers[0].answer({ failure: { code: 'input', message: 'Row 3 is wrong.' } });
    await expect(outputs).rejects.toEqual(new InputError('Row 3 is wrong.'));
    expect(workers[0].inputs).toEqual(['a']);
  });

  it('kills a worker that stays busy after a cancel, and ignores its late answer', async () => {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const { pool, workers } = puppetPool(1);
    const abort = new AbortController();
    const cancelled = pool.run('job', ['a', 'b'], { signal: abort.signal });
    abort.abort();
    await expect(cancelled).rejects.toBeInstanceOf(Cancelled);

    const next = pool.run('job', ['c']);
    vi.advanceTimersByTime(1000);
    expect(workers[0].kill).toHaveBeenCalled();
    workers[0].answer();
    workers[1].answer();
    expect(await next).toEqual(['did c']);
  });

  it.each([
    ['falls silent', () => vi.advanceTimersByTime(11_000), /twice.*nothing for 10 seconds/],
    ['computes for ever', (worker) => worker.compute(600), /twice.*no answer in 600 seconds/],
  ])('replaces a worker that %s, retries once, then fails clearly and goes on', async (_, hang, message) => {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const { pool, workers } = puppetPool(1);
    const [slow, retried, doomed, next] = ['a', 'b', 'c', 'd'].map((input) => pool.run('job', [input]));
    workers[0].compute(599);
    workers[0].answer();
    expect(workers).toHaveLength(1);
    hang(workers[0]);
    workers[1].answer();
    hang(workers[1]);
    hang(workers[2]);
    workers[3].answer();
    await expect(doomed).rejects.toThrow(message);
    expect([await slow, await retried, await next]).toEqual([['did a'], ['did b'], ['did d']]);
    vi.advanceTimersByTime(1e6);
    expect(workers.map(({ kill }) => kill.mock.calls.length)).toEqual([1, 1, 1, 0]);
  });

  it('ends its calls and its workers when closed', async () => {
    const { pool, workers } = puppetPool(2);
    const outputs = pool.run('job', ['a', 'b', 'c']);
    pool.close();
    await expect(outputs).rejects.toBeInstanceOf(Cancelled);
    expect(workers.map(({ kill }) => kill.mock.calls.length)).toEqual([1, 1]);
  });
});

describe('real processes', () => {
  const fork = forkWorker(join(ROOT, 'out/main/worker.js'));
  const request = {
    market: EXAMPLE_MARKET.market,
    book: EXAMPLE_BOOK.book,
    scenarios: { grid: { spot: [-0.1, 0.05], vol: [0, 0.02] } },
    dynamics: ['sticky-strike', 'sticky-delta', 'floating'],
  };

  it.each([1, 3])('give the same stress, %i of them, though the first is killed', async (size) => {
    let started = 0;
    const pool = new Pool((events) => {
      const worker = fork(events);
      if (started++ === 0) setImmediate(worker.kill);
      return worker;
    }, size);
    onTestFinished(() => pool.close());
    expect((await runStress(pool, request)).results).toEqual(stressBook(request).results);
    expect(started).toBeGreaterThan(1);
  });

  /** A pool of one, whose seconds pass only when the test says. `children` gathers its processes. */
  function watchedPool() {
    const [children, pulses] = [[], new EventEmitter()];
    const note = ({ process }) => children.push(process);
    subscribe('child_process', note);
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    const pool = new Pool((events) => {
      pulses.on('pulse', events.onPulse);
      return fork({ ...events, onPulse: () => pulses.emit('pulse') });
    }, 1);
    onTestFinished(() => {
      pool.close();
      vi.useRealTimers();
      unsubscribe('child_process', note);
    });
    return { pool, children, nextPulse: () => once(pulses, 'pulse') };
  }

  it('are left alone for as long as they compute', async () => {
    const { pool, children, nextPulse } = watchedPool();
    const experiment = { ...DEFAULT_EXPERIMENT, rebalances: 1000, paths: 100_000 };
    pool.run('simulateHedges', [experiment]).catch(() => {});
    for (let pulse = 0; pulse < 4; pulse++) {
      await nextPulse();
      vi.advanceTimersByTime(9000);
    }
    expect(children.map(({ killed }) => killed)).toEqual([false]);
  });

  it.skipIf(process.platform === 'win32')(
    'are killed if they freeze, and their task is done again',
    async () => {
      const { pool, children } = watchedPool();
      const { results } = await runStress(pool, request);
      process.kill(children[0].pid, 'SIGSTOP');
      const again = runStress(pool, request);
      vi.advanceTimersByTime(11_000);
      expect(await once(children[0], 'exit')).toEqual([null, 'SIGKILL']);
      expect((await again).results).toEqual(results);
    },
  );
});
