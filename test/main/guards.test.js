import { readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, it } from 'vitest';
import { CALLS } from '../../src/contract/calls.ts';
import { MOST_FILE_BYTES } from '../../src/contract/protocol.ts';
import { parseBook, parseMarket } from '../../src/formats/documents.ts';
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

describe('a small archive of a huge file is refused under a cap on memory and time', () => {
  const REPORT_TIME = `data:text/javascript,process.on('exit', () => console.log(process.cpuUsage().user / 1e6))`;
  const NODE_OPTIONS = `--max-old-space-size=1000 --import ${REPORT_TIME.replaceAll(' ', '%20')}`;
  const grid =
    '{"asOf":"2024-03-01","underlyings":{"A":{"spot":1,"rate":0,"vol":{"expiries":[1],"strikes":[1],"vols":[';

  it.each([
    ['2,000,000 rows', '', 'a\r', 100, ''],
    ['characters in a line', '', '"a ', 100, ''],
    ['40,000,000 cells', '', `${'1,'.repeat(999)}\n`, 100, ''],
    ['10,000,000 values', '[[', '{},', 100, '{}]]'],
    ['vols[0][0]: must be above zero', grid, `[${'0,'.repeat(999)}0],`, 6, '[0]]}}}}'],
  ])('with "%s"', (cause, head, piece, megabytes, tail) => {
    const megabyte = gzipSync(piece.repeat(1e6 / piece.length));
    const path = join(scratch.path, 'huge.gz');
    writeFileSync(path, Buffer.concat([gzipSync(head), ...Array(megabytes).fill(megabyte), gzipSync(tail)]));
    const { status, stdout, stderr } = smiledesk(['fit', path], { env: { ...process.env, NODE_OPTIONS } });
    expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
    expect(parseFloat(stdout)).toBeLessThan(30);
  });
});

it.each([
  ['20,000 strikes', 20_001, 1],
  ['250,000 grid cells', 501, 500],
])('a volatility grid of over %s is refused', (cause, width, height) => {
  const rising = (length) => Array.from({ length }, (_, i) => (i + 1) / 100);
  const vols = Array(height).fill(Array(width).fill(0.2));
  const A = { spot: 1, rate: 0, vol: { strikes: rising(width), expiries: rising(height), vols } };
  expect(() => parseMarket({ asOf: '2024-03-01', underlyings: { A } }, 'market')).toThrow(cause);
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
