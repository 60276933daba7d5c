import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { request } from 'node:http';
import { join, posix, win32 } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, expect, it, vi } from 'vitest';
import { serve } from '../../src/main/hosts/browser/server.ts';
import { locatePageFile } from '../../src/main/hosts/page-files.ts';
import { scratchFolder } from '../support/smiledesk.js';

const scratch = scratchFolder();
mkdirSync(join(scratch.path, 'page'));
scratch.write('page/index.html', 'the page');
scratch.write('beside.js', 'not the page');

const exchange = vi.fn();
const host = await serve(exchange, join(scratch.path, 'page'), 0);
afterAll(host.close);
const { port, pathname: home } = new URL(host.address);

async function fetchRaw(path, { method = 'GET', headers } = {}) {
  const sent = request({ host: '127.0.0.1', port, path, method, headers, agent: false });
  const [response] = await once(sent.end(method === 'POST' ? '{}' : undefined), 'response');
  return response;
}

it('serves the page under a policy that allows only its own scripts', async () => {
  const response = await fetchRaw(home);
  expect(await text(response)).toBe('the page');
  expect(response.headers['content-security-policy']).toContain("script-src 'self';");
});

it.each([
  ['no token', '/call', {}],
  ['a wrong token', `/${'a'.repeat(32)}/call`, {}],
  ['a foreign Host', `${home}call`, { host: `example.test:${port}` }],
  ['a foreign Origin', `${home}call`, { origin: 'http://example.test' }],
])('refuses a call with %s', async (_, path, headers) => {
  exchange.mockClear();
  expect((await fetchRaw(path, { method: 'POST', headers })).statusCode).toBe(403);
  expect(exchange).not.toHaveBeenCalled();
});

it.each(['../beside.js', '%2e%2e%2fbeside.js', '%zz', 'index.html%00.js'])(
  'does not serve %s',
  async (path) => {
    expect((await fetchRaw(home + path)).statusCode).toBe(404);
  },
);

it('keeps a path inside the folder, on Windows too', () => {
  expect(locatePageFile('C:\\app\\page', '/assets/a.js', win32)).toBe('C:\\app\\page\\assets\\a.js');
  expect(locatePageFile('C:\\app\\page', '/..%5Cmain%5Ccli.js', win32)).toBeUndefined();
  expect(locatePageFile('/app/page', '/../page-two/a.js', posix)).toBeUndefined();
});

it('streams progress, and cancels when the page hangs up', async () => {
  exchange.mockImplementationOnce(async (_request, { signal, onProgress }) => {
    onProgress({ done: 1, total: 2 });
    await once(signal, 'abort');
    return '{}';
  });
  const response = await fetchRaw(`${home}call`, { method: 'POST' });
  const [line] = await once(response, 'data');
  expect(JSON.parse(line)).toEqual({ done: 1, total: 2 });
  const { signal } = exchange.mock.lastCall[1];
  expect(signal.aborted).toBe(false);
  response.destroy();
  await expect.poll(() => signal.aborted).toBe(true);
});

it('says what to do when its port is taken', async () => {
  await expect(serve(exchange, scratch.path, Number(port))).rejects.toThrow(/Choose another with --port/);
});
