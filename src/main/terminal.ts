// All that reaches a terminal passes through here, since names from users' files must not be able to drive it.

const CLEAR_LINE = '\r\x1b[K';

/** Control codes, line separators, and the marks that reverse the order of text. */
const UNPRINTABLE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

/** One line, with each such code spelled as JSON would, so that a JSON document still means the same. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}

export function print(text: string): void {
  console.log(printableLines(text));
}

/** On standard error. */
export function printAside(text: string): void {
  console.error(printableLines(text));
}

/** A line on standard error that the next one replaces. Only a terminal is shown it. */
export function showStatus(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE + printable(text));
}
