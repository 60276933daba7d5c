import type { Database } from 'better-sqlite3';
import type { Command } from 'commander';
import { chmodSync, copyFileSync, existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { counted } from '../../../../contract/numbers.ts';
import { InputError } from '../../../../engine/input-error.ts';
import { dataFolder } from '../../../locations.ts';
import { printResult } from '../output.ts';

type Files = typeof import('../../../store/workspace-file.ts');

async function withWorkspace<Result>(work: (files: Files, database: Database) => Result): Promise<Result> {
  // Loaded here so that the other commands do not wait for SQLite.
  const { openDatabase } = await import('../../../store/database.ts');
  const files = await import('../../../store/workspace-file.ts');
  const database = openDatabase(dataFolder());
  try {
    return work(files, database);
  } finally {
    database.close();
  }
}

async function exportTo(file: string, { json }: { json?: boolean }): Promise<void> {
  if (existsSync(file)) throw new InputError(`${file}: this exists already. Choose a new name.`);
  if (!existsSync(dirname(file))) throw new InputError(`${file}: there is no such folder. Check the path.`);
  await withWorkspace(({ exportWorkspace }, database) => exportWorkspace(database, file));
  const result = { file, warnings: [] };
  printResult(result, json, () => [`Exported the workspace to ${file}.`]);
}

async function importFrom(file: string, { json }: { json?: boolean }): Promise<void> {
  if (!existsSync(file) || !statSync(file).isFile())
    throw new InputError(`${file}: there is no such file. Check the path.`);
  const copyTo = (path: string) => {
    copyFileSync(file, path);
    // A database that is open, or whose program was killed, has its latest writes in this log.
    if (existsSync(`${file}-wal`)) copyFileSync(`${file}-wal`, `${path}-wal`);
    chmodSync(path, 0o600);
  };
  const outcome = await withWorkspace(({ importWorkspace }, database) =>
    importWorkspace(database, file, copyTo),
  );
  printResult({ ...outcome, warnings: [] }, json, () => [
    `Added ${counted(outcome.added, 'item')}; ${outcome.alreadyHere} here already.`,
  ]);
}

export function addWorkspace(program: Command): void {
  const workspace = program.command('workspace').description('export or import everything that is stored');
  workspace
    .command('export <file>')
    .description('write the workspace to a new file')
    .option('--json', 'print JSON')
    .action(exportTo);
  workspace
    .command('import <file>')
    .description('add an export or a backup to the workspace, replacing nothing')
    .option('--json', 'print JSON')
    .action(importFrom);
}
