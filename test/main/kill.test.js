// Kills the real server while several clients write, then compares the database with what they were told.
import { once } from 'node:events';
import { spawn } from 'node:child_process';
import { copyFileSync, existsSync, readFileSync, rmSync, watch } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { openDatabase } from '../../src/main/store/database.ts';
import { DocumentStore } from '../../src/main/store/document-store.ts';
import { PreferenceStore } from '../../src/main/store/preference-store.ts';
import { exportWorkspace } from '../../src/main/store/workspace-file.ts';
import { callServer, LAUNCHER, scratchFolder, startServer, upload } from '../support/smiledesk.js';
import { fixture, rowsOf, withDatabase } from '../support/workspaces.js';

const LONG = import.meta.env.MODE === 'long';
const [KILLS, KILLS_IN_UPGRADE] = LONG ? [200, 20] : [4, 2];
const KILLS_PER_FOLDER = 10;
const [POSITIONS, PARTS] = [200, 5];

const scratch = scratchFolder();
const delays = (count, max) => fc.sample(fc.noBias(fc.nat(max)), { seed: 8, numRuns: count });

/** It spans many pages of the database, and every position carries the mark of the write. */
const bookOf = (mark) => ({
  positions: Array.from({ length: POSITIONS }, (_, i) => ({
    id: `p${i}`,
    underlying: 'ABC',
    kind: 'stock',
    quantity: mark,
  })),
});

function workspaceOf(name, mark) {
  const folder = scratch.newFolder();
  return withDatabase(openDatabase(folder), (database) => {
    for (let part = 0; part < PARTS; part++)
      new DocumentStore(database).add('book', `${name} ${part}`, { book: bookOf(mark), warnings: [] });
    exportWorkspace(database, join(folder, 'export'));
    return upload('export', readFileSync(join(folder, 'export')));
  });
}

/** Each client makes one write after another. `write` is given the call, and what it should leave stored. */
const CLIENTS = {
  async edit(write, name) {
    let { id, revision } = await write('createBook', { name, book: bookOf(1) }, { [name]: 1 });
    for (let mark = 2; ; mark++) {
      ({ revision } = await write('saveBook', { id, revision, book: bookOf(mark) }, { [name]: mark }));
      await write('deleteDocument', { id }, { [name]: undefined });
      await write('restoreDocument', { id }, { [name]: mark });
    }
  },
  async prefer(write, name, round) {
    for (let mark = 1; ; mark++)
      await write('savePreferences', { screen: `${round} ${mark}` }, { screen: `${round} ${mark}` });
  },
  async importFile(write, name) {
    for (let mark = 1; ; mark++)
      await write(
        'importBook',
        { file: upload(`${name} ${mark}.json`, bookOf(mark)), options: {} },
        { [`${name} ${mark}`]: mark },
      );
  },
  async importWorkspace(write, name) {
    for (let mark = 1; ; mark++) {
      const parts = Array.from({ length: PARTS }, (_, part) => [`${name} ${mark} ${part}`, mark]);
      await write(
        'importWorkspace',
        { file: workspaceOf(`${name} ${mark}`, mark) },
        Object.fromEntries(parts),
      );
    }
  },
};

function readState(folder) {
  return withDatabase(openDatabase(folder), (database) => {
    expect(database.pragma('integrity_check', { simple: true })).toBe('ok');
    const documents = new DocumentStore(database);
    const state = { screen: new PreferenceStore(database).read().screen };
    for (const { id, name } of documents.list().filter(({ name }) => name.startsWith('#'))) {
      const { book } = documents.get(id).body;
      state[name] = book.positions[0].quantity;
      expect(JSON.stringify(book), name).toBe(JSON.stringify(bookOf(state[name])));
    }
    return state;
  });
}

it(
  `loses no acknowledged write, and shows no half of one, in ${KILLS} kills`,
  { timeout: KILLS * 30_000 },
  async () => {
    const tally = { interrupted: 0, 'of which committed': 0 };
    let folder, expected;
    for (const [round, delay] of delays(KILLS, 1500).entries()) {
      if (round % KILLS_PER_FOLDER === 0) {
        if (folder) rmSync(folder, { recursive: true, maxRetries: 5 });
        [folder, expected] = [scratch.newFolder(), {}];
      }
      // A killed import leaves its temporary copy behind.
      const server = await startServer(folder, { env: { TMPDIR: folder, TEMP: folder } });
      const inFlight = new Set();
      const firstWrite = Promise.withResolvers();
      let killed = false;
      async function write(name, input, effect) {
        inFlight.add(effect);
        const value = await callServer(server, name, input);
        inFlight.delete(effect);
        Object.assign(expected, effect);
        tally[name] = (tally[name] ?? 0) + 1;
        firstWrite.resolve();
        return value;
      }
      const clients = Promise.all(
        Object.entries(CLIENTS).map(([name, client]) =>
          client(write, `#${round} ${name}`, round).catch((error) => {
            if (!killed || error.code) throw error;
          }),
        ),
      );
      try {
        await Promise.race([clients, firstWrite.promise.then(() => sleep(delay))]);
      } finally {
        killed = true;
        await server.stop('SIGKILL');
      }
      await clients;

      // A write that was cut short may be there or not, but only whole.
      const state = readState(folder);
      for (const effect of inFlight) {
        tally.interrupted++;
        if (!Object.entries(effect).every(([name, value]) => isDeepStrictEqual(state[name], value))) continue;
        Object.assign(expected, effect);
        tally['of which committed']++;
      }
      expect(state, `kill ${round}, after ${delay} ms`).toEqual(expected);
    }
    if (LONG) console.log(tally);
  },
);

it(
  `keeps every row through ${KILLS_IN_UPGRADE} kills during an upgrade`,
  { timeout: KILLS_IN_UPGRADE * 60_000 },
  async () => {
    const before = rowsOf(fixture(1));
    for (const delay of delays(KILLS_IN_UPGRADE, 30)) {
      const folder = scratch.newFolder();
      copyFileSync(fixture(1), join(folder, 'smiledesk.sqlite'));
      const backingUp = Promise.withResolvers();
      const watcher = watch(folder, (_, name) => name?.startsWith('backup') && backingUp.resolve());
      const child = spawn(process.execPath, [LAUNCHER, 'serve'], {
        env: { ...process.env, SMILEDESK_HOME: folder },
      });
      const exited = once(child, 'exit');
      await Promise.race([backingUp.promise.then(() => sleep(delay)), exited]);
      child.kill('SIGKILL');
      watcher.close();
      expect(await exited).toEqual([null, 'SIGKILL']);

      const backup = join(folder, 'backup-format-1.sqlite');
      if (existsSync(backup)) expect(rowsOf(backup)).toEqual(before);
      openDatabase(folder).close();
      expect(rowsOf(backup)).toEqual(before);
      expect(rowsOf(join(folder, 'smiledesk.sqlite'))).toMatchObject(before);
    }
  },
);
