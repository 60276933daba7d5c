import { readFileSync, statSync } from 'node:fs';
import { MOST_FILE_BYTES } from '../../contract/protocol.ts';
import { InputError } from '../../engine/input-error.ts';
import { exportWorkspace } from '../store/workspace-file.ts';

/** The export, in base64. It only reads the database, so the process may be stopped at any moment. */
export function run({ database, draft }: { database: string; draft: string }): string {
  exportWorkspace({ name: database }, draft);
  if (statSync(draft).size > MOST_FILE_BYTES)
    throw new InputError('The workspace is too large to export here. Run "smiledesk workspace export FILE".');
  return readFileSync(draft, 'base64');
}
