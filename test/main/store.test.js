import fc from 'fast-check';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openDatabase } from '../../src/main/store/database.ts';
import { DocumentStore } from '../../src/main/store/document-store.ts';
import { MIGRATIONS } from '../../src/main/store/migrate.ts';
import { PreferenceStore } from '../../src/main/store/preference-store.ts';
import { scratchFolder } from '../support/smiledesk.js';

const scratch = scratchFolder();
const fileIn = (folder) => join(folder, 'smiledesk.sqlite');

function open(folder = scratch.newFolder(), migrations) {
  const database = openDatabase(folder, migrations);
  onTestFinished(() => database.close());
  return {
    folder,
    database,
    documents: new DocumentStore(database),
    preferences: new PreferenceStore(database),
  };
}

describe('documents', () => {
  it('come back exactly, whatever their names and figures', () => {
    const { documents } = open();
    const names = fc.oneof(fc.string({ minLength: 1 }), fc.constant("'; drop table documents; --"));
    const figures = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0));
    const roundTrip = fc.property(names, figures, (name, spot) => {
      const added = documents.add('scenarios', name, { grid: { spot } });
      expect(added.name.startsWith(name)).toBe(true);
      expect(documents.get(added.id)).toEqual(added);
    });
    fc.assert(roundTrip, { seed: 1, numRuns: 50 });
  });

  it('are never replaced by another of the same name', () => {
    const { documents } = open();
    const added = [1, 2, 3].map((n) => documents.add('book', 'Desk', { n }));
    expect(added.map(({ name }) => name)).toEqual(['Desk', 'Desk (2)', 'Desk (3)']);
    expect(() => documents.rename(added[1].id, 'Desk')).toThrow(/is taken/);
  });

  it("refuse an edit that has not seen another window's", () => {
    const first = open();
    const second = open(first.folder);
    const read = first.documents.add('book', 'Desk', { n: 0 });
    second.documents.replace({ ...read, body: { n: 1 } });
    expect(() => first.documents.replace({ ...read, body: { n: 2 } })).toThrow(/changed in another window/);
    expect(first.documents.get(read.id).body).toEqual({ n: 1 });
  });

  it('refuse a figure that is not finite', () => {
    const { documents } = open();
    expect(() => documents.add('run', 'Run', { pnl: NaN })).toThrow(/NaN for "pnl"/);
    expect(documents.list()).toEqual([]);
  });
});

it('merges preferences, and keeps their types', () => {
  const { preferences } = open();
  preferences.write({ theme: 'dark', bookId: 3, screen: '12' });
  preferences.write({ bookId: 4, stressDynamics: ['floating'], scenarios: undefined });
  expect(preferences.read()).toEqual({
    theme: 'dark',
    bookId: 4,
    screen: '12',
    stressDynamics: ['floating'],
  });
});

describe('opening a database', () => {
  const later = [...MIGRATIONS, 'CREATE TABLE later (x INTEGER)'];

  it('applies a new migration and keeps the data', () => {
    const old = open();
    const added = old.documents.add('book', 'Desk', { n: 1 });
    const { database, documents } = open(old.folder, later);
    expect(database.prepare('SELECT count(*) FROM later').pluck().get()).toBe(0);
    expect(documents.get(added.id)).toEqual(added);
  });

  it('applies no migration if one fails', () => {
    const { folder, database } = open();
    expect(() => openDatabase(folder, [...later, 'NOT SQL'])).toThrow(/cannot be opened/);
    expect(() => database.prepare('SELECT * FROM later')).toThrow(/no such table/);
  });

  it.each([
    ['from a newer release', (folder) => openDatabase(folder, later).close(), /newer Smiledesk/],
    [
      'that is corrupt',
      (folder) => writeFileSync(fileIn(folder), 'not a database '.repeat(99)),
      /cannot be opened/,
    ],
  ])('leaves alone one %s', (_, prepare, message) => {
    const folder = scratch.newFolder();
    prepare(folder);
    const before = readFileSync(fileIn(folder));
    expect(() => openDatabase(folder)).toThrow(message);
    expect(readFileSync(fileIn(folder)).equals(before)).toBe(true);
  });
});
