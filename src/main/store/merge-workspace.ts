import type { Database } from 'better-sqlite3';
import { z } from 'zod';
import type { DocumentKind } from '../../contract/documents.ts';
import { type Preferences, WORKSPACE_CALLS, type WorkspaceImport } from '../../contract/workspace.ts';
import { parseBook, parseLimits, parseMarket, parseScenarioSet } from '../../formats/documents.ts';
import { validate } from '../../formats/schemas/validate.ts';
import { DocumentStore } from './document-store.ts';
import { PreferenceStore } from './preference-store.ts';

/** The id in the target of each document of the source. */
type Ids = ReadonlyMap<unknown, number>;

const anyBody = z.looseObject({});
const warnings = z.array(z.string());
const marketBody = z.looseObject({ market: z.unknown(), warnings });
const bookBody = z.looseObject({
  book: z.looseObject({ positions: z.array(z.unknown()) }),
  warnings,
  omitted: warnings.optional(),
});

/** What goes into a calculation is checked as its own file would be. Saved results are taken as they are. */
const CHECKS: Partial<Record<DocumentKind, (body: unknown, place: string) => unknown>> = {
  market: (body, place) => parseMarket(validate(marketBody, body, place).market, place),
  book(body, place) {
    const { book } = validate(bookBody, body, place);
    return book.positions.length === 0 || parseBook(book, place);
  },
  scenarios: parseScenarioSet,
  limits: parseLimits,
};

export function checkDocuments(source: Database): void {
  const documents = new DocumentStore(source);
  for (const { id, kind, name } of documents.list().reverse()) {
    const [{ body }, place] = [documents.get(id), `${kind} "${name}"`];
    validate(anyBody, body, place);
    if (Object.hasOwn(CHECKS, kind)) CHECKS[kind]?.(body, place);
  }
}

/** Every other table is keyed by its content, so a row that is here already is the same row. */
function copyOtherTables(source: Database, target: Database): void {
  const query = `SELECT name FROM sqlite_schema
                 WHERE type = 'table' AND name NOT IN ('documents', 'preferences') AND name NOT GLOB 'sqlite_*'`;
  for (const table of target.prepare<[], string>(query).pluck().all()) {
    const select = source.prepare<[], unknown[]>(`SELECT * FROM "${table}"`).raw();
    const slots = select.columns().map(() => '?');
    const insert = target.prepare(`INSERT INTO "${table}" VALUES (${slots.join()}) ON CONFLICT DO NOTHING`);
    for (const row of select.iterate()) insert.run(row);
  }
}

function copyDocuments(source: Database, target: Database): { ids: Ids; added: number } {
  const [from, to] = [new DocumentStore(source), new DocumentStore(target)];
  const unmatched = new Set(to.list());
  const ids = new Map<unknown, number>();
  let added = 0;
  for (const { id, kind, name, savedAt } of from.list().reverse()) {
    const { body } = from.get(id);
    // An earlier import may have given it a number, but has kept its time.
    const twin = [...unmatched].find(
      (entry) =>
        entry.kind === kind &&
        (entry.name === name || (entry.savedAt === savedAt && entry.name.startsWith(name))) &&
        JSON.stringify(to.get(entry.id).body) === JSON.stringify(body),
    );
    if (twin) unmatched.delete(twin);
    else added++;
    ids.set(id, (twin ?? to.add(kind, name.trim(), body, savedAt)).id);
  }
  return { ids, added };
}

/** A field whose name ends in `Id` points to a document. It is dropped if that document did not come. */
function repointed(fields: object, ids: Ids): Record<string, unknown> {
  const entries = Object.entries(fields).map(([name, value]: [string, unknown]): [string, unknown] => [
    name,
    name.endsWith('Id') && value !== null ? ids.get(value) : value,
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The settings that hold ids further in. */
function repointedWithin({ closes, previousDays, morningStresses }: Preferences, ids: Ids): Preferences {
  const days = Object.entries(previousDays ?? {}).flatMap(([marketId, day]) => {
    const id = ids.get(Number(marketId));
    return id === undefined ? [] : [[id, repointed(day, ids)] as const];
  });
  return {
    closes: closes && repointed(closes, ids),
    previousDays: previousDays && Object.fromEntries(days),
    morningStresses: morningStresses?.flatMap<string | number>((set) =>
      typeof set === 'number' ? (ids.get(set) ?? []) : set,
    ),
  };
}

/** A setting that no longer fits its schema is left behind. So is a draft, which would replace the user's own. */
function preferencesOf(source: Database, ids: Ids): Preferences {
  const entries = Object.entries(new PreferenceStore(source).read()).filter(
    ([name, value]) =>
      !name.endsWith('Draft') && WORKSPACE_CALLS.savePreferences.input.safeParse({ [name]: value }).success,
  );
  const preferences = Object.fromEntries(entries) as Preferences;
  if (preferences.scenarios !== undefined) parseScenarioSet(preferences.scenarios, 'settings');
  return { ...repointed(preferences, ids), ...repointedWithin(preferences, ids) };
}

/** Adds a checked workspace to another of the same format, all or nothing. No document is replaced. */
export function mergeWorkspace(source: Database, target: Database): WorkspaceImport {
  const merge = target.transaction(() => {
    copyOtherTables(source, target);
    const { ids, added } = copyDocuments(source, target);
    new PreferenceStore(target).write(preferencesOf(source, ids));
    return { added, alreadyHere: ids.size - added };
  });
  return merge.immediate();
}
