import { gunzipSync } from 'node:zlib';
import { InputError } from '../engine/input-error.ts';
import { checkLimit, describeExcess, LIMITS } from './limits.ts';
import type { SourceFile } from './source-file.ts';
import { listed } from './wording.ts';

/** `name` is for messages: the file's, followed by that of the archive's member. */
export type Content =
  | { readonly kind: 'text'; readonly name: string; readonly text: string; readonly isLegacy: boolean }
  | { readonly kind: 'workbook'; readonly name: string; readonly parts: Record<string, Uint8Array> };

const GZIP = [0x1f, 0x8b];
const ZIP = [0x50, 0x4b, 0x03, 0x04];
const OLD_OFFICE = [0xd0, 0xcf, 0x11, 0xe0];
const MOST_WRAPPINGS = 3;
const ARCHIVE_CLUTTER = /\/$|^__MACOSX\/|(^|\/)(\.[^/]*|thumbs\.db|readme[^/]*)$/i;

function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, i) => bytes[i] === byte);
}

function damaged(name: string): InputError {
  return new InputError(`${name}: the archive is damaged, cut short or encrypted. Fetch or save it again.`);
}

function gunzip({ name, bytes }: SourceFile): Uint8Array {
  try {
    return gunzipSync(bytes, { maxOutputLength: LIMITS.unpackedBytes.most });
  } catch (error) {
    if (error instanceof RangeError) throw new InputError(`${name}: ${describeExcess('unpackedBytes')}`);
    throw damaged(name);
  }
}

async function unzip({ name, bytes }: SourceFile): Promise<Record<string, Uint8Array>> {
  const { unzipSync } = await import('fflate');
  let total = 0;
  try {
    // A member is inflated into a buffer of its declared size, so a false size cannot pass the limit.
    return unzipSync(bytes, {
      filter(member) {
        checkLimit('unpackedBytes', (total += Math.max(member.originalSize, member.size)), name);
        return true;
      },
    });
  } catch (error) {
    throw error instanceof InputError ? error : damaged(name);
  }
}

function membersOf(name: string, parts: Record<string, Uint8Array>): SourceFile[] {
  const names = Object.keys(parts).filter((member) => !ARCHIVE_CLUTTER.test(member));
  if (names.includes('mimetype')) throw new InputError(`${name}: cannot be read. Save it as xlsx or CSV.`);
  if (names.length === 0) throw new InputError(`${name}: is an empty archive.`);
  return names.sort().map((member) => ({ name: `${name}/${member}`, bytes: parts[member] }));
}

function utf16Encoding(bytes: Uint8Array): string | undefined {
  // Without a byte-order mark, UTF-16 shows in the zero half of each Latin letter.
  if (startsWith(bytes, [0xff, 0xfe]) || (bytes[0] !== 0 && bytes[1] === 0)) return 'utf-16le';
  if (startsWith(bytes, [0xfe, 0xff]) || (bytes[0] === 0 && bytes[1] !== 0)) return 'utf-16be';
  return undefined;
}

function decode(bytes: Uint8Array): { text: string; isLegacy: boolean } {
  try {
    const text = new TextDecoder(utf16Encoding(bytes) ?? 'utf-8', { fatal: true }).decode(bytes);
    return { text, isLegacy: false };
  } catch {
    return { text: new TextDecoder('windows-1252').decode(bytes), isLegacy: true };
  }
}

function textOf({ name, bytes }: SourceFile): Content {
  if (startsWith(bytes, OLD_OFFICE)) {
    throw new InputError(`${name}: is an old or password-protected workbook. Save it as plain xlsx or CSV.`);
  }
  const { text, isLegacy } = decode(bytes);
  if (text.includes('\0')) throw new InputError(`${name}: is not text. Save it as CSV, xlsx or JSON.`);
  if (text.trim() === '') throw new InputError(`${name}: is empty.`);
  return { kind: 'text', name, text, isLegacy };
}

/** Opens any gzip or zip wrapping and decodes the text, a file at a time. The bytes decide, whatever the name says. */
export async function* unpackAll(files: readonly SourceFile[], depth = 0): AsyncGenerator<Content> {
  for (const file of files) {
    const { name, bytes } = file;
    checkLimit('fileBytes', bytes.length, name);
    if (depth > MOST_WRAPPINGS)
      throw new InputError(`${name}: is packed more than ${MOST_WRAPPINGS} times over. Unpack it first.`);
    if (startsWith(bytes, GZIP)) {
      yield* unpackAll([{ name, bytes: gunzip(file) }], depth + 1);
    } else if (startsWith(bytes, ZIP)) {
      const parts = await unzip(file);
      if ('xl/workbook.xml' in parts) yield { kind: 'workbook', name, parts };
      else yield* unpackAll(membersOf(name, parts), depth + 1);
    } else {
      yield textOf(file);
    }
  }
}

/** The one file that `source` is or holds. */
export async function unpack(source: SourceFile): Promise<Content> {
  const contents: Content[] = [];
  for await (const content of unpackAll([source])) {
    if (contents.push(content) === 1) continue;
    const names = listed(contents.map(({ name }) => name.slice(source.name.length + 1)));
    throw new InputError(
      `${source.name}: holds several files, among them ${names}. Unpack it and choose one.`,
    );
  }
  return contents[0];
}
