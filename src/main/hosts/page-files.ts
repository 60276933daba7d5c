import { readFile } from 'node:fs/promises';
import path, { type PlatformPath } from 'node:path';

/** Inline styles are for the grid's theme and the charts' tooltips; no script is ever inline. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const SECURITY_HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};

const CONTENT_TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

export interface PageFile {
  readonly status: number;
  readonly headers: Record<string, string>;
  readonly body: Uint8Array<ArrayBuffer> | string;
}

/** The file that a URL's path names, unless that lies outside `folder`. */
export function locatePageFile(
  folder: string,
  urlPath: string,
  paths: PlatformPath = path,
): string | undefined {
  try {
    const file = paths.join(folder, urlPath === '/' ? 'index.html' : decodeURIComponent(urlPath));
    return file.startsWith(paths.join(folder, paths.sep)) ? file : undefined;
  } catch {
    return undefined;
  }
}

/** Both the window and the browser load the page through this, so both are under one policy. */
export async function readPageFile(folder: string, urlPath: string): Promise<PageFile> {
  const file = locatePageFile(folder, urlPath);
  const type = file && CONTENT_TYPES[path.extname(file)];
  const body = type && (await readFile(file).catch(() => undefined));
  if (!body) return { status: 404, headers: SECURITY_HEADERS, body: 'Not found.' };
  return { status: 200, headers: { ...SECURITY_HEADERS, 'Content-Type': type }, body };
}
