import type { Database } from 'better-sqlite3';
import type { JobRunner } from './jobs/jobs.ts';
import type { DocumentStore } from './store/document-store.ts';
import type { HistoryStore } from './store/history-store.ts';
import type { PreferenceStore } from './store/preference-store.ts';

export interface Resources {
  readonly database: Database;
  readonly documents: DocumentStore;
  readonly histories: HistoryStore;
  readonly preferences: PreferenceStore;
  readonly runner: JobRunner;
}
