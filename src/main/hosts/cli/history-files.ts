import { readdir, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { InputError } from '../../../engine/input-error.ts';
import type { SourceFile } from '../../../formats/source-file.ts';
import { listed } from '../../../formats/wording.ts';
import { readSourceFile } from './inputs.ts';

const TABLE_NAME = /\.(csv|tsv|txt|dat|xlsx|gz|zip)$/i;
/** Excel keeps a `~$` file beside each workbook that is open. */
const HIDDEN_NAME = /^(\.|~\$)/;

async function pathsIn(path: string, warnings: string[]): Promise<string[]> {
  if (!(await stat(path).catch(() => undefined))?.isDirectory()) return [path];
  const tables: string[] = [];
  const others: string[] = [];
  for (const name of (await readdir(path, { recursive: true })).sort()) {
    const inner = join(path, name);
    if (
      name.split(sep).some((part) => HIDDEN_NAME.test(part)) ||
      (await stat(inner).catch(() => undefined))?.isDirectory()
    )
      continue;
    (TABLE_NAME.test(name) ? tables : others).push(inner);
  }
  if (tables.length === 0)
    throw new InputError(`${path}: this folder holds no tables. Name one that holds chains.`);
  if (others.length > 0) warnings.push(`Not read, since they are not named as tables: ${listed(others)}.`);
  return tables;
}

/** The named files, and the tables in the named folders at any depth. */
export async function readHistoryFiles(
  paths: readonly string[],
): Promise<{ files: SourceFile[]; warnings: string[] }> {
  const warnings: string[] = [];
  const files: SourceFile[] = [];
  for (const path of new Set(paths))
    for (const each of await pathsIn(path, warnings)) files.push(await readSourceFile(each));
  return { files, warnings };
}
