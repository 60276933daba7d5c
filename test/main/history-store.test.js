import { expect, it } from 'vitest';
import { openDatabase } from '../../src/main/store/database.ts';
import { DocumentStore } from '../../src/main/store/document-store.ts';
import { HistoryStore } from '../../src/main/store/history-store.ts';
import { simulatedDays } from '../engine/hedging/histories.js';
import { scratchFolder } from '../support/smiledesk.js';

const scratch = scratchFolder();

it('gives a day back exactly, and keeps it for as long as a history needs it', () => {
  const database = openDatabase(scratch.newFolder());
  const [documents, histories] = [new DocumentStore(database), new HistoryStore(database)];
  const days = simulatedDays('stochastic-vol', 2);
  const [own, shared] = days.map((day) => ({ key: day.date, fit: histories.addDay(day.date, day) }));
  histories.addFile('file', { snapshots: [own, shared], warnings: [] });
  expect(histories.day(own.key)).toEqual(days[0]);
  expect(histories.file('file').snapshots).toHaveLength(2);

  const { id } = documents.add('history', 'Both', { days: [own, shared] });
  documents.add('history', 'One', { days: [shared] });
  database.prepare('DELETE FROM documents WHERE id = ?').run(id);
  expect(() => histories.day(own.key)).toThrow(/no longer stored/);
  expect(histories.day(shared.key)).toEqual(days[1]);
  expect(histories.file('file')).toBeUndefined();
  database.close();
});
