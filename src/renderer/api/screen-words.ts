import type { MarketOptions } from '../../contract/market.ts';
import type { Failure } from '../../contract/protocol.ts';

// Main words a remedy for the command line. Every reply passes through here, so that no screen names a flag.

/** What the import dialog calls each option. Its flag is its name, with hyphens. */
export const OPTION_LABELS: Record<keyof MarketOptions, string> = {
  underlying: 'Underlying',
  spot: 'Spot',
  date: 'Date of the quotes',
  time: 'Time, if not the close',
  rate: 'Rate, % a year',
  exercise: 'Exercise',
  strikeUnit: 'Strikes are',
  dateOrder: '03/04/2024 means',
  decimal: 'Decimal mark',
  columns: 'Columns',
  firstRow: 'The first row holds',
};

const FLAG = /(?<= )--([a-z]+)(?:-([a-z]+))?(?: (european|american|percent|[\d.:]*\d|[A-Z][A-Z=-]+))?/g;

export function inScreenWords(text: string): string {
  return text.replace(FLAG, (whole, first: string, second = '', value: string = '') => {
    const name = first + String(second).replace(/^./, (letter) => letter.toUpperCase());
    if (!Object.hasOwn(OPTION_LABELS, name)) return whole;
    // A value in capitals only stands for one.
    const shown = /^[a-z\d.]/.test(value) ? `: ${value}` : '';
    return `the import option “${OPTION_LABELS[name as keyof MarketOptions]}${shown}”`;
  });
}

/** Where one option is needed, the screen asks for it, so the remedy is left off. */
export function describeFailure({ message, need }: Failure): string {
  return inScreenWords(need ? message.replace(/ Give --.*$/, '') : message);
}

const reword = (text: unknown) => (typeof text === 'string' ? inScreenWords(text) : text);

/** Names are the user's own, and stay as they are. */
export function parseReply(text: string): unknown {
  if (!text.includes(' --')) return JSON.parse(text);
  return JSON.parse(text, (key, value: unknown) =>
    (key === 'warnings' || key === 'notes') && Array.isArray(value) ? value.map(reword) : value,
  );
}
