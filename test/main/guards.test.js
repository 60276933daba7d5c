import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { CALLS } from '../../src/contract/calls.ts';
import { MOST_FILE_BYTES } from '../../src/contract/protocol.ts';
import { parseBook } from '../../src/formats/documents.ts';
import { LIMITS } from '../../src/formats/limits.ts';
import { openApplication } from '../../src/main/application.ts';
import { HULL_BOOK } from '../support/holdings.js';
import { ROOT, scratchFolder, smiledesk } from '../support/smiledesk.js';

const scratch = scratchFolder();
const { exchange, close } = openApplication(scratch.newFolder(), () =>
  expect.unreachable('No work may start.'),
);
afterAll(close);
const codeOf = async (request) => JSON.parse(await exchange(request, {})).failure?.code;

it.each(Object.keys(CALLS))('%s refuses what its schema does not describe, and any path', async (name) => {
  const path = join(scratch.path, 'file.csv');
  for (const input of [undefined, null, 7, path, [], { path }, { file: { name: 'a', path } }])
    expect(await codeOf(JSON.stringify({ name, input })), JSON.stringify(input)).toBe('input');
});

it.each(['', '{', 'null', '{"name":"constructor","input":{}}'])(
  'the request %j is refused',
  async (request) => {
    expect(await codeOf(request)).toBe('input');
  },
);

it('the built application can listen, but holds no means of calling out', () => {
  const folder = join(ROOT, 'out/main');
  const code = readdirSync(folder)
    .filter((name) => name.endsWith('.js'))
    .map((name) => readFileSync(join(folder, name), 'utf8'))
    .join('\n');
  const networking = /^.*(from |require\(|import\()["'](node:)?(https?|http2|net|tls|dns|dgram)["'].*$/gm;
  expect(code.match(networking)).toEqual(['import { createServer } from "node:http";']);
  expect(code.match(/^[^*\n]*(\bfetch\(|new WebSocket|autoUpdater|crashReporter).*/gm)).toBeNull();
});

it('a file far over the limit is refused without being read whole', () => {
  const path = scratch.write('huge.csv', '');
  // Sparse, and more than Node can read into one buffer.
  truncateSync(path, 2 ** 31);
  expect(smiledesk(['fit', path])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/limit of 200,000,000 bytes/),
  });
  expect(MOST_FILE_BYTES).toBe(LIMITS.fileBytes.most);
});

it('too many fixings are refused', () => {
  const fixings = Array.from({ length: LIMITS.fixings.most + 1 }, (_, i) => i / 1e5);
  const positions = [{ ...HULL_BOOK.positions[0], kind: 'asian', fixings }];
  expect(() => parseBook({ positions }, 'book')).toThrow(/limit of 10,000/);
});

it('the manual states every limit', () => {
  const page = readFileSync(join(ROOT, 'docs/limits.md'), 'utf8');
  for (const { most } of Object.values(LIMITS)) expect(page).toContain(` ${most.toLocaleString('en-US')} `);
});
