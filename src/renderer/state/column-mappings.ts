import type { ColumnMapping, UploadedFile } from '../../contract/call.ts';
import type { TableKind } from '../../contract/market.ts';
import { call } from '../api/call.ts';
import { useWorkspace } from './workspace.ts';

/** Absent for a file that is not a table, whose own reader will say what is wrong with it, if anything. */
function layoutOf(kind: TableKind, file: UploadedFile): Promise<string | undefined> {
  return call('previewTable', { file, kind, options: {} }).then(
    ({ layout }) => layout,
    () => undefined,
  );
}

function keptFor(kind: TableKind): Map<string, ColumnMapping> {
  return new Map(Object.entries(useWorkspace().preferences.columnMappings?.[kind] ?? {}));
}

/** What the user last chose for a file with the same headings. */
export async function keptMapping(kind: TableKind, file: UploadedFile): Promise<ColumnMapping | undefined> {
  const kept = keptFor(kind);
  const layout = kept.size > 0 ? await layoutOf(kind, file) : undefined;
  return layout === undefined ? undefined : kept.get(layout);
}

/** An empty mapping forgets the one that was kept. */
export async function keepMapping(
  kind: TableKind,
  file: UploadedFile,
  columns: ColumnMapping,
): Promise<void> {
  const layout = await layoutOf(kind, file);
  if (layout === undefined) return;
  const kept = keptFor(kind);
  if (Object.keys(columns).length > 0) kept.set(layout, columns);
  else kept.delete(layout);
  const { preferences, prefer } = useWorkspace();
  const mappings = Object.fromEntries(kept);
  prefer({ columnMappings: { ...preferences.columnMappings, [kind]: mappings } });
}
