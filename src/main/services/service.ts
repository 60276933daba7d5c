import type { Database } from 'better-sqlite3';
import type { z } from 'zod';
import type { Call, UploadedFile } from '../../contract/call.ts';
import type { Control } from '../../contract/protocol.ts';
import type { SourceFile } from '../../formats/source-file.ts';
import type { JobRunner } from '../jobs/jobs.ts';
import type { DocumentStore } from '../store/document-store.ts';
import type { HistoryStore } from '../store/history-store.ts';
import type { PreferenceStore } from '../store/preference-store.ts';

export interface Resources {
  readonly database: Database;
  readonly documents: DocumentStore;
  readonly histories: HistoryStore;
  readonly preferences: PreferenceStore;
  readonly runner: JobRunner;
}

/** One function for each call of a table, given input that has passed the call's schema. */
export type Handlers<Calls extends Record<string, Call>> = {
  readonly [Name in keyof Calls]: (
    input: z.output<Calls[Name]['input']>,
    control: Control,
  ) => Required<Calls[Name]>['output'] | Promise<Required<Calls[Name]>['output']>;
};

export function toSourceFile({ name, base64 }: UploadedFile): SourceFile {
  return { name, bytes: Buffer.from(base64, 'base64') };
}

/** `positions.csv.gz` is kept as `positions`. */
export function nameFromFile({ name }: UploadedFile): string {
  return name.replace(/(?<=.)(\.[a-z]{2,4})+$/i, '');
}
