import type { WorkspaceImport } from '../../contract/workspace.ts';
import { openDatabase } from '../store/database.ts';
import { type Copy, mergeCheckedCopy } from '../store/workspace-file.ts';

/** The merge is one transaction, so the process may be stopped at any moment. */
export function run({ folder, copy }: { folder: string; copy: Copy }): WorkspaceImport {
  const database = openDatabase(folder);
  try {
    return mergeCheckedCopy(database, copy);
  } finally {
    database.close();
  }
}
