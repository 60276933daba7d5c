import { expect } from 'vitest';
import { InputError } from '../../src/engine/input-error.ts';
import { readMarketFile } from '../../src/formats/market-file.ts';

/** A file of the given lines, without the indentation of the test that holds them. */
export function fileOf(text, name = 'table.csv') {
  return { name, bytes: Buffer.from(text.replace(/^\n/, '').replace(/^ +/gm, '')) };
}

export async function chainIn(file, options = {}) {
  const read = await readMarketFile(file, options);
  if (read.kind !== 'chain') throw new Error(`${file.name} was read as a ${read.kind}`);
  return read;
}

/** The input error that a reader must raise. */
export async function refusal(reading) {
  const error = await reading.then(
    (result) => result,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error;
}
