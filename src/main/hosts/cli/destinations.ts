import { realpathSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, extname, resolve } from 'node:path';
import { InputError } from '../../../engine/input-error.ts';

export interface Destination<Format extends string> {
  readonly path: string;
  readonly format: Format;
}

/** One file can have many names: by a link, or on Windows and macOS by another case. */
function identityOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** Checked before any work, so that a long run is not lost to a slip. */
export function destinationsIn<Format extends string>(
  formats: readonly Format[],
  paths: readonly string[] = [],
  inputs: readonly (string | undefined)[],
): Destination<Format>[] {
  return paths.map((path) => {
    const format = formats.find((each) => extname(path).toLowerCase() === `.${each}`);
    if (!format) throw new InputError(`${path}: the name must end in .${formats.join(' or .')}.`);
    if (inputs.some((input) => input !== undefined && identityOf(input) === identityOf(path)))
      throw new InputError(`${path}: this is one of the inputs. Write to another file.`);
    return { path, format };
  });
}

export async function writeOutput(path: string, content: Uint8Array): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, content);
  } catch (error) {
    throw new InputError(
      `${path}: cannot be written (${(error as NodeJS.ErrnoException).code}). Close it, or choose another place.`,
    );
  }
}
