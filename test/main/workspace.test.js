import Sqlite from 'better-sqlite3';
import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  copyFileSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { openApplication } from '../../src/main/application.ts';
import { toFailure } from '../../src/main/failure.ts';
import { forkWorker } from '../../src/main/pool/fork-worker.ts';
import { openDatabase } from '../../src/main/store/database.ts';
import { DocumentStore } from '../../src/main/store/document-store.ts';
import { MIGRATIONS } from '../../src/main/store/migrate.ts';
import { PreferenceStore } from '../../src/main/store/preference-store.ts';
import { exportWorkspace, importWorkspace } from '../../src/main/store/workspace-file.ts';
import { HULL_BOOK } from '../support/holdings.js';
import { callServer, LAUNCHER, ROOT, scratchFolder, smiledesk, startServer } from '../support/smiledesk.js';
import { fixture, rowsOf, withDatabase } from '../support/workspaces.js';

const scratch = scratchFolder();
const FORMATS = MIGRATIONS.map((_, i) => i + 1);
const LATEST = FORMATS.at(-1);
const BOOK = { book: HULL_BOOK, warnings: [] };
const fileIn = (folder) => join(folder, 'smiledesk.sqlite');
const envOf = (folder) => ({ ...process.env, SMILEDESK_HOME: folder });
const isLive = (row) => !row.deleted_at;

function folderWith(format, folder = scratch.newFolder()) {
  copyFileSync(fixture(format), fileIn(folder));
  return folder;
}

function open(folder = scratch.newFolder()) {
  const database = openDatabase(folder);
  onTestFinished(() => database.close());
  const importFrom = (file) => importWorkspace(database, 'given.sqlite', (path) => copyFileSync(file, path));
  return { folder, database, documents: new DocumentStore(database), importFrom };
}

function start(folder) {
  const { exchange, close } = openApplication(
    folder,
    forkWorker(join(ROOT, 'src/main/pool/worker-entry.ts')),
  );
  onTestFinished(close);
  return async (name, input = {}) => JSON.parse(await exchange(JSON.stringify({ name, input }), {}));
}

function failureOf(work) {
  try {
    work();
  } catch (error) {
    return toFailure(error);
  }
}
const refusal = (pattern) => ({ code: 'input', message: expect.stringMatching(pattern) });

/** A workspace's content, whatever ids its documents were given. */
function contentOf(path) {
  const { documents, preferences, ...others } = rowsOf(path);
  const nameOf = (id) => documents.find((row) => row.id === Number(id)).name;
  return {
    ...others,
    documents: documents
      .filter(isLive)
      .map(({ kind, name, saved_at, body }) => ({ kind, name, saved_at, body })),
    preferences: preferences.map(({ name, value }) => [name, name.endsWith('Id') ? nameOf(value) : value]),
  };
}

describe.each(FORMATS)('the kept database of format %i', (format) => {
  const kept = rowsOf(fixture(format));

  it('opens whole, after a backup if it needs an upgrade', () => {
    const { folder, documents } = open(folderWith(format));
    expect(rowsOf(fileIn(folder))).toMatchObject(kept);
    const live = kept.documents.filter(isLive);
    expect(documents.list()).toHaveLength(live.length);
    for (const { id, name, body } of live)
      expect(documents.get(id)).toMatchObject({ name, body: JSON.parse(body) });
    const backups = readdirSync(folder).filter((name) => name.startsWith('backup'));
    expect(backups.map((name) => rowsOf(join(folder, name)))).toEqual(format === LATEST ? [] : [kept]);
  });

  it('imports whole', () => {
    const { folder, importFrom } = open();
    importFrom(fixture(format));
    expect(contentOf(fileIn(folder))).toMatchObject(contentOf(fixture(format)));
  });
});

it("an old workspace's saved inputs can still be worked out", async () => {
  const send = start(folderWith(2));
  const { value: entries } = await send('listDocuments');
  const idOf = (kind) => entries.find((entry) => entry.kind === kind).id;
  const { inputs, report } = (await send('openDocument', { id: idOf('run') })).value.body;
  expect((await send('stress', inputs)).value.value / report.value).toBeCloseTo(1, 2);
  const { settings, study } = (await send('openDocument', { id: idOf('backtest') })).value.body;
  const again = await send('studyMarket', { historyId: idOf('history'), settings });
  expect(again.value.rules[0].observations).toBe(study.rules[0].observations);
});

describe('a deletion', () => {
  it('is undone for every kind, with whatever the document refers to', () => {
    const { folder, documents } = open(folderWith(LATEST));
    const [before, entries] = [rowsOf(fileIn(folder)), documents.list()];
    for (const { id } of entries) documents.delete(id);
    expect(documents.list()).toEqual([]);
    expect(() => documents.get(entries[0].id)).toThrow(/no longer stored/);
    for (const { id } of entries) documents.restore(id);
    expect(rowsOf(fileIn(folder))).toEqual(before);
  });

  it('frees the name, and refuses an edit from another window', () => {
    const { documents } = open();
    const first = documents.add('book', 'Desk', BOOK);
    documents.delete(first.id);
    expect(() => documents.replace(first)).toThrow(/another window/);
    expect(documents.add('book', 'Desk', BOOK).name).toBe('Desk');
    expect(documents.restore(first.id)).toMatchObject({ id: first.id, name: 'Desk (2)' });
    expect(() => documents.restore(first.id)).toThrow(/no longer in the bin/);
  });

  it('becomes final after 30 days', () => {
    const { database, documents } = open(folderWith(LATEST));
    vi.useFakeTimers({ now: Date.UTC(2100, 0, 1), toFake: ['Date'] });
    onTestFinished(() => vi.useRealTimers());
    documents.delete(documents.list().find(({ kind }) => kind === 'history').id);
    const leftOn = (day) => {
      vi.setSystemTime(Date.UTC(2100, 0, day));
      documents.emptyBin();
      return [
        documents.listDeleted().length,
        database.prepare('SELECT count(*) FROM history_days').pluck().get(),
      ];
    };
    expect([leftOn(30), leftOn(31)]).toEqual([
      [1, 3],
      [0, 0],
    ]);
  });
});

describe('a workspace file', () => {
  it('carries everything but the bin to another folder, by the command line', () => {
    const [from, to, file] = [folderWith(LATEST), scratch.newFolder(), join(scratch.path, 'moved.sqlite')];
    const run = (verb, folder) => smiledesk(['workspace', verb, file, '--json'], { env: envOf(folder) });
    const { documents } = open(from);
    documents.delete(documents.add('book', 'Private', { book: HULL_BOOK, warnings: ['a secret'] }).id);
    expect(run('export', from).status).toBe(0);
    expect(readFileSync(file).includes('a secret')).toBe(false);
    expect(JSON.parse(run('import', to).stdout)).toMatchObject({
      added: documents.list().length,
      alreadyHere: 0,
    });
    expect(contentOf(fileIn(to))).toEqual(contentOf(fileIn(from)));
    expect(run('export', to)).toMatchObject({ status: 2, stderr: expect.stringMatching(/exists already/) });
  });

  it('replaces nothing, points the settings at the new ids, and adds nothing a second time', () => {
    const { folder, documents, importFrom } = open();
    const own = documents.add('book', 'Sample book', BOOK);
    const { added } = importFrom(fixture(LATEST));
    expect(documents.get(own.id)).toEqual(own);
    expect(contentOf(fileIn(folder)).preferences).toContainEqual(['bookId', 'Sample book (2)']);
    expect(importFrom(fixture(LATEST))).toEqual({ added: 0, alreadyHere: added });
  });

  it('points the ids within settings at the same documents, and brings no draft', () => {
    const [from, to] = [open(), open()];
    const add = ({ documents }, name) => documents.add('closes', name, {}).id;
    const [a, b, c, gone] = ['a', 'b', 'c', 'gone'].map((name) => add(from, name));
    const settings = (a, b, c, ...more) => ({
      limitsId: null,
      betas: { ABC: 1 },
      closes: { indexId: a, volIndexId: b },
      morningStresses: ['tims', c, ...more],
      previousDays: Object.fromEntries([b, ...more].map((id) => [id, { marketId: a, bookId: more[0] }])),
    });
    new PreferenceStore(from.database).write({ ...settings(a, b, c, gone), tradesDraft: { 1: BOOK } });
    from.documents.delete(gone);
    exportWorkspace(from.database, join(from.folder, 'out'));

    add(to, 'own');
    to.importFrom(join(from.folder, 'out'));
    const idOf = (name) => to.documents.list().find((entry) => entry.name === name).id;
    expect(new PreferenceStore(to.database).read()).toEqual(settings(...['a', 'b', 'c'].map(idOf)));
  });

  it('is merged by a worker, which can be stopped with nothing stored', async () => {
    const { folder, database } = open();
    const server = await startServer(folder, { env: { SMILEDESK_TASK_SECONDS: '3' } });
    onTestFinished(() => server.stop());
    const before = rowsOf(fileIn(folder));
    const file = { name: 'kept.sqlite', base64: readFileSync(fixture(LATEST), 'base64') };
    // The lock makes the merge last.
    database.exec('BEGIN IMMEDIATE');
    await expect(callServer(server, 'importWorkspace', { file })).rejects.toThrow(/no answer/);
    database.exec('ROLLBACK');
    expect(rowsOf(fileIn(folder))).toEqual(before);
  });

  const changed = (sql) => (path) => withDatabase(new Sqlite(path), (database) => database.exec(sql));
  it.each([
    [
      'is text',
      (path) => writeFileSync(path, 'a,b\n'.repeat(99)),
      /given.sqlite: .*not a Smiledesk workspace/,
    ],
    ['is empty', (path) => writeFileSync(path, ''), /not a Smiledesk workspace/],
    ['is cut short', (path) => writeFileSync(path, readFileSync(path).subarray(0, 30_000)), /damaged/],
    ['is newer', changed('PRAGMA user_version = 999'), /newer Smiledesk/],
    ['has a view of its own', changed('CREATE VIEW extra AS SELECT 1'), /not a Smiledesk workspace/],
    [
      'ends in a bad book',
      changed(`UPDATE documents SET kind = 'book' WHERE kind = 'backtest'`),
      /book "Backtest"/,
    ],
  ])('that %s is refused, and nothing is stored', (_, spoil, message) => {
    const file = fileIn(folderWith(LATEST));
    spoil(file);
    const { folder, importFrom } = open();
    expect(failureOf(() => importFrom(file))).toEqual(refusal(message));
    expect(Object.values(rowsOf(fileIn(folder))).flat()).toEqual([]);
  });
});

describe('a fault of the disk', () => {
  function expectRefusedUntouched(folder, work, message) {
    const before = readFileSync(fileIn(folder));
    expect(failureOf(work)).toEqual(refusal(message));
    expect(readFileSync(fileIn(folder)).equals(before)).toBe(true);
  }

  it('a full one refuses each write, and accepts it once there is room', () => {
    const { folder, database, documents, importFrom } = open();
    const book = documents.add('book', 'Desk', BOOK);
    const before = rowsOf(fileIn(folder));
    const large = { ...BOOK, warnings: ['x'.repeat(100_000)] };
    const writes = [
      () => documents.add('book', 'Large', large),
      () => documents.replace({ ...book, body: large }),
      () => importFrom(fixture(LATEST)),
    ];
    database.pragma('max_page_count = 1');
    for (const write of writes) expect(failureOf(write)).toEqual(refusal(/left as it was.*disk is full/));
    expect(rowsOf(fileIn(folder))).toEqual(before);
    database.pragma('max_page_count = 100000');
    for (const write of writes) expect(failureOf(write)).toBeUndefined();
  });

  it.skipIf(process.platform === 'win32')('one with no room for the backup stops an upgrade', () => {
    const folder = folderWith(2);
    const command = [process.execPath, LAUNCHER, 'workspace', 'export', join(folder, 'out')];
    const limited = spawnSync('sh', ['-c', 'ulimit -f 32 && exec "$@"', 'sh', ...command], {
      env: envOf(folder),
      encoding: 'utf8',
    });
    expect(limited).toMatchObject({ status: 2, stderr: expect.stringMatching(/cannot be opened: the disk/) });
    expect(readdirSync(folder)).toEqual(['smiledesk.sqlite']);
    expect(readFileSync(fileIn(folder)).equals(readFileSync(fixture(2)))).toBe(true);
  });

  it.skipIf(process.platform === 'win32').each([1, LATEST])(
    'a read-only folder of format %i is explained',
    (format) => {
      const folder = folderWith(format, mkdtempSync(join(tmpdir(), 'smiledesk-')));
      chmodSync(folder, 0o555);
      onTestFinished(() => {
        chmodSync(folder, 0o700);
        rmSync(folder, { recursive: true });
      });
      function openAsUser() {
        // Permissions do not bind root.
        const isRoot = process.getuid() === 0;
        if (isRoot) process.seteuid(65_534);
        try {
          openDatabase(folder).close();
        } finally {
          if (isRoot) process.seteuid(0);
        }
      }
      expectRefusedUntouched(folder, openAsUser, /read-only.*SMILEDESK_HOME/);
    },
  );

  it('damage deep in the file is found before anything is written', () => {
    const folder = folderWith(1);
    writeFileSync(fileIn(folder), readFileSync(fileIn(folder)).fill(7, 6 * 4096, 8 * 4096));
    expectRefusedUntouched(folder, () => openDatabase(folder), /damaged.*backup/);
  });

  it("another program's database is not taken over", () => {
    const folder = scratch.newFolder();
    new Sqlite(fileIn(folder)).exec('CREATE TABLE theirs (x)').close();
    expectRefusedUntouched(folder, () => openDatabase(folder), /another program's/);
  });

  it('a failed export leaves no file', () => {
    const { folder, database } = open();
    expect(failureOf(() => exportWorkspace(database, join(folder, 'missing', 'out')))).toEqual(
      refusal(/out of reach/),
    );
    expect(readdirSync(folder).filter((name) => !name.startsWith('smiledesk'))).toEqual([]);
  });
});

describe('two instances', () => {
  it('start together, and lose no edit of one book, and let the command line export', async () => {
    const folder = folderWith(1);
    const servers = await Promise.all([startServer(folder), startServer(folder)]);
    onTestFinished(() => Promise.all(servers.map((server) => server.stop())));
    const stock = (quantity) => ({ positions: [{ id: 'a', underlying: 'ABC', kind: 'stock', quantity }] });
    const { id } = await callServer(servers[0], 'createBook', { name: 'Count', book: stock(1) });
    const read = (server) => callServer(server, 'openDocument', { id });

    async function count(server, times) {
      while (times > 0) {
        const { revision, body } = await read(server);
        await callServer(server, 'saveBook', {
          id,
          revision,
          book: stock(body.book.positions[0].quantity + 1),
        }).then(
          () => times--,
          (error) => expect(error.message).toMatch(/changed in another window/),
        );
        await callServer(server, 'createBook', { name: 'Same', book: stock(1) });
      }
    }
    await Promise.all(servers.map((server) => count(server, 20)));
    expect((await read(servers[1])).body.book).toEqual(stock(41));

    const file = join(scratch.path, 'beside.sqlite');
    expect(smiledesk(['workspace', 'export', file], { env: envOf(folder) }).status).toBe(0);
    expect(contentOf(file)).toEqual(contentOf(fileIn(folder)));
  });

  it('the older stops once the newer has upgraded the database', async () => {
    const folder = scratch.newFolder();
    const send = start(folder);
    openDatabase(folder, [...MIGRATIONS, 'CREATE TABLE later (x)']).close();
    expect((await send('savePreferences', { theme: 'dark' })).failure).toEqual(refusal(/newer Smiledesk/));
  });
});
