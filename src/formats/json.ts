import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../engine/input-error.ts';
import { checkLimit } from './limits.ts';
import type { SourceFile } from './source-file.ts';
import { type Content, unpack } from './unpack.ts';
import { quoted } from './wording.ts';

type TextContent = Extract<Content, { kind: 'text' }>;

/** A table may open with a bracket too, as in `[QUOTE_DATE]`. */
const OPENS_AS_JSON = /^\s*(\{|\[\s*[[{"\]]|\/[/*])/;

export function isJson(content: Content): content is TextContent {
  return content.kind === 'text' && OPENS_AS_JSON.test(content.text);
}

/** Strict JSON. A key given twice is refused too, where `JSON.parse` would silently keep the last. */
export function parseJson({ name, text, isLegacy }: TextContent): unknown {
  if (isLegacy) {
    const line = text.slice(0, text.search(/\P{ASCII}/u)).split('\n').length;
    throw new InputError(
      `${name}, line ${line}: the text is not UTF-8, so its names cannot be read. Save it as UTF-8.`,
    );
  }
  const openKeys: Set<string>[] = [];
  let values = 0;
  const count = () => checkLimit('jsonValues', ++values, name);
  const open = () => {
    count();
    checkLimit('jsonDepth', openKeys.push(new Set()), name);
  };
  const close = () => void openKeys.pop();
  const refuse = (line: number, column: number, cause: string): never => {
    throw new InputError(`${name}, line ${line + 1}, column ${column + 1}: ${cause}`);
  };
  visit(
    text,
    {
      onObjectBegin: open,
      onArrayBegin: open,
      onLiteralValue: count,
      onObjectEnd: close,
      onArrayEnd: close,
      onObjectProperty(key, _offset, _length, line, column) {
        const keys = openKeys[openKeys.length - 1];
        if (keys.has(key)) refuse(line, column, `${quoted(key)} is given twice. Keep one.`);
        keys.add(key);
      },
      onError(code, offset, length, line, column) {
        const cause = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
        const found = length > 0 ? quoted(text.slice(offset, offset + length)) : 'the end of the file';
        refuse(line, column, `not valid JSON: ${cause.toLowerCase()} at ${found}.`);
      },
    },
    { disallowComments: true },
  );
  return JSON.parse(text);
}

/** For what comes only as JSON. `subject` names it, as in "limits". */
export async function readJsonFile(file: SourceFile, subject: string): Promise<unknown> {
  const content = await unpack(file);
  if (isJson(content)) return parseJson(content);
  throw new InputError(`${file.name}: is not JSON. Give ${subject} as a JSON file.`);
}
