import type { Database } from 'better-sqlite3';
import {
  DAYS_IN_BIN,
  type DeletedEntry,
  type DocumentEntry,
  type DocumentKind,
  type Documents,
  type Stored,
} from '../../contract/documents.ts';
import { InputError } from '../../engine/input-error.ts';
import { finiteJson } from '../finite-json.ts';

const ENTRY = 'id, kind, name, revision, saved_at AS savedAt';
const MS_PER_DAY = 86_400_000;

/** Documents of every kind. Every write is one transaction. */
export class DocumentStore {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  /** Newest first. */
  list(): DocumentEntry[] {
    return this.#database
      .prepare<[], DocumentEntry>(`SELECT ${ENTRY} FROM documents WHERE deleted_at IS NULL ORDER BY id DESC`)
      .all();
  }

  /** Without `kind`, a document of any kind will do. */
  get<Kind extends DocumentKind>(id: number, kind?: Kind): Stored<Kind> {
    const row = this.#database
      .prepare<[number], DocumentEntry & { kind: Kind; body: string }>(
        `SELECT ${ENTRY}, body FROM documents WHERE id = ? AND deleted_at IS NULL`,
      )
      .get(id);
    if (!row || (kind && row.kind !== kind)) {
      throw new InputError(`That ${kind ?? 'item'} is no longer stored. Choose another.`);
    }
    return { ...row, body: JSON.parse(row.body) as Documents[Kind] };
  }

  /** Never replaces anything: a name that is taken gets a number. */
  add<Kind extends DocumentKind>(
    kind: Kind,
    name: string,
    body: Documents[Kind],
    savedAt = new Date().toISOString(),
  ): Stored<Kind> {
    const text = finiteJson(body);
    const entry = this.#write(
      () =>
        this.#database
          .prepare(
            `INSERT INTO documents (kind, name, saved_at, body) VALUES (?, ?, ?, ?) RETURNING ${ENTRY}`,
          )
          .get(kind, this.#freeName(kind, name), savedAt, text) as DocumentEntry,
    );
    return { ...entry, kind, body };
  }

  /** Refuses if the document has changed since `revision` was read. */
  replace<Kind extends DocumentKind>({ id, name, revision, body }: Stored<Kind>): DocumentEntry {
    const entry = this.#write(() =>
      this.#database
        .prepare<unknown[], DocumentEntry>(
          `UPDATE documents SET body = ?, saved_at = ?, revision = revision + 1
         WHERE id = ? AND revision = ? AND deleted_at IS NULL RETURNING ${ENTRY}`,
        )
        .get(finiteJson(body), new Date().toISOString(), id, revision),
    );
    if (!entry)
      throw new InputError(`"${name}" was changed in another window. Open it again, then redo this edit.`);
    return entry;
  }

  rename(id: number, name: string): void {
    this.#write(() => {
      const holder = this.#holderOf(this.get(id).kind, name);
      if (holder !== undefined && holder !== id)
        throw new InputError(`"${name}" is taken. Choose another name.`);
      this.#database.prepare('UPDATE documents SET name = ? WHERE id = ?').run(name, id);
    });
  }

  /** The document waits in the bin, under a name that no user can give, since names are trimmed. */
  delete(id: number): void {
    this.#database
      .prepare(
        `UPDATE documents SET deleted_at = ?, deleted_name = name, name = ' ' || id
         WHERE id = ? AND deleted_at IS NULL`,
      )
      .run(new Date().toISOString(), id);
  }

  /** Latest deletion first. */
  listDeleted(): DeletedEntry[] {
    return this.#database
      .prepare<[], DeletedEntry>(
        `SELECT id, kind, deleted_name AS name, deleted_at AS deletedAt FROM documents
         WHERE deleted_at IS NOT NULL ORDER BY deleted_at DESC`,
      )
      .all();
  }

  /** It keeps its id, so whatever referred to it finds it again. */
  restore(id: number): DocumentEntry {
    return this.#write(() => {
      const deleted = this.listDeleted().find((entry) => entry.id === id);
      if (!deleted) throw new InputError('That item is no longer in the bin.');
      return this.#database
        .prepare(
          `UPDATE documents SET name = ?, deleted_at = NULL, deleted_name = NULL WHERE id = ? RETURNING ${ENTRY}`,
        )
        .get(this.#freeName(deleted.kind, deleted.name), id) as DocumentEntry;
    });
  }

  /** Removes for good what has been in the bin for `days` or longer. */
  emptyBin(days = DAYS_IN_BIN): void {
    const latest = new Date(Date.now() - days * MS_PER_DAY).toISOString();
    this.#database.prepare('DELETE FROM documents WHERE deleted_at <= ?').run(latest);
  }

  /** A statement that returns rows needs this even alone, or a failure to commit could go unseen. */
  #write<Result>(work: () => Result): Result {
    return this.#database.transaction(work).immediate();
  }

  #freeName(kind: DocumentKind, name: string): string {
    let free = name;
    for (let copy = 2; this.#holderOf(kind, free) !== undefined; copy++) free = `${name} (${copy})`;
    return free;
  }

  #holderOf(kind: DocumentKind, name: string): number | undefined {
    return this.#database
      .prepare<[string, string], { id: number }>('SELECT id FROM documents WHERE kind = ? AND name = ?')
      .get(kind, name)?.id;
  }
}
