import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { CALL_PATH, type Exchange } from '../../../contract/protocol.ts';
import { InputError } from '../../../engine/input-error.ts';
import { toFailure } from '../../failure.ts';
import { readPageFile, SECURITY_HEADERS } from '../page-files.ts';

const LOOPBACK = '127.0.0.1';
const MOST_REQUEST_BYTES = 300 * 2 ** 20;

export interface BrowserHost {
  /** Holds this run's token as its first folder, so every request of the page carries it. */
  readonly address: string;
  readonly close: () => void;
}

function isToken(given: string, token: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/** The Host check stops DNS rebinding, and the Origin check stops other sites' pages. */
function isOwnPage({ headers: { host, origin }, socket }: IncomingMessage): boolean {
  const ownHost = [LOOPBACK, 'localhost'].some((name) => host === `${name}:${socket.localPort}`);
  return ownHost && (origin === undefined || origin === `http://${host}`);
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response
    .writeHead(status, { ...SECURITY_HEADERS, 'Content-Type': 'text/plain', Connection: 'close' })
    .end(reason);
}

async function answerCall(
  exchange: Exchange,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (!(Number(request.headers['content-length']) <= MOST_REQUEST_BYTES)) {
    return refuse(response, 413, 'The request is too large. Compress the file, or use the command line.');
  }
  // The page cancels a call by hanging up.
  const hangUp = new AbortController();
  response.on('close', () => hangUp.abort());
  const body = await text(request);
  response.writeHead(200, { ...SECURITY_HEADERS, 'Content-Type': 'application/x-ndjson' });
  const reply = await exchange(body, {
    signal: hangUp.signal,
    onProgress: (progress) => response.write(`${JSON.stringify(progress)}\n`),
  });
  response.end(reply);
}

/** Serves the page and its calls on the loopback address. Port 0 takes any free one. */
export async function serve(exchange: Exchange, pageFolder: string, port: number): Promise<BrowserHost> {
  const token = randomBytes(24).toString('base64url');

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!isOwnPage(request)) return refuse(response, 403, 'Smiledesk answers only its own page.');
    const [, given = '', path = ''] = /^\/([^/]*)(\/[^?]*)/.exec(request.url ?? '') ?? [];
    if (!isToken(given, token))
      return refuse(response, 403, 'Open the whole address that Smiledesk printed.');
    if (request.method === 'POST' && path === `/${CALL_PATH}`) return answerCall(exchange, request, response);
    if (request.method !== 'GET') return refuse(response, 405, 'Method not allowed.');
    const { status, headers, body } = await readPageFile(pageFolder, path);
    response.writeHead(status, headers).end(body);
  }

  const server = createServer(
    (request, response) => void answer(request, response).catch(() => response.destroy()),
  );
  await once(server.listen(port, LOOPBACK), 'listening').catch((error: unknown) => {
    throw new InputError(
      `Port ${port} cannot be used (${toFailure(error).message}). Choose another with --port.`,
    );
  });
  return {
    address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${token}/`,
    close: () => server.close().closeAllConnections(),
  };
}
