import type { Control } from '../../../contract/protocol.ts';
import type { HistoryResources } from '../../backtest/load-history.ts';
import { dataFolder } from '../../locations.ts';
import { DocumentStore } from '../../store/document-store.ts';
import { HistoryStore } from '../../store/history-store.ts';
import { withRunner } from './runner.ts';

/** Runs `work` on a pool, with the stored histories. */
export async function withHistories<Result>(
  work: (resources: HistoryResources, control: Control) => Promise<Result>,
): Promise<Result> {
  // Loaded here so that the other commands do not wait for SQLite.
  const { openDatabase } = await import('../../store/database.ts');
  const database = openDatabase(dataFolder());
  process.once('exit', () => database.close());
  const stores = { documents: new DocumentStore(database), histories: new HistoryStore(database) };
  return withRunner(true, (runner, control) => work({ ...stores, runner }, control));
}
