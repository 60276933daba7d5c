import type { Cell } from './cell.ts';

export type DecimalMark = 'point' | 'comma';

/** What a cell means under each decimal mark that it fits. `1,234` fits both, with different values. */
export type NumberReadings = Partial<Record<DecimalMark, number>>;

const LONGEST_NUMBER = 48;
const CURRENCY = /US\$|[$€£¥₹]|^(?:USD|EUR|GBP|CHF|JPY|INR) ?| ?(?:USD|EUR|GBP|CHF|JPY|INR)$/g;
const SIGNED = /^(?:\((?<bracketed>.+)\)|(?<trailing>.+)-|(?<sign>[+-]?) ?(?<plain>.+))$/;

/** Groups are of three digits, or of two before the last, as in India. */
function digitsPattern(mark: string, group: string): RegExp {
  const grouped = `[1-9]\\d{0,2}(?:[${group} '’]\\d{3})+|[1-9]\\d?(?:[${group}]\\d{2})+[${group}]\\d{3}`;
  return new RegExp(`^(?=[${mark}]?\\d)(\\d*|${grouped})(?:[${mark}](\\d*))?(?:e([+-]?\\d{1,3}))?$`, 'i');
}

const DIGITS = { point: digitsPattern('.', ','), comma: digitsPattern(',', '.') };

function magnitude(digits: string, mark: DecimalMark, shift: number): number | undefined {
  const match = DIGITS[mark].exec(digits);
  if (!match) return undefined;
  const [, whole, fraction = '', exponent = '0'] = match;
  // Shifting the exponent keeps 20.86% exactly 0.2086, which a division would not.
  const value = Number(`0${whole.replace(/\D/g, '')}.${fraction}0e${Number(exponent) + shift}`);
  return Number.isFinite(value) ? value : undefined;
}

/** Accepts grouping, currency signs, and a minus that leads, trails or is a pair of brackets. `5%` is 0.05. */
export function numberReadings(cell: Cell): NumberReadings {
  if (typeof cell === 'number') return { point: cell, comma: cell };
  if (cell.length > LONGEST_NUMBER) return {};
  const bare = cell
    .replace(/[−–]/, '-')
    .replace(CURRENCY, '')
    .replace(/ ?%(?=\)?$)/, '')
    .trim();
  const { bracketed, trailing, sign, plain } = SIGNED.exec(bare)?.groups ?? {};
  const digits = (bracketed ?? trailing ?? plain ?? '').trim();
  const negative = plain === undefined || sign === '-';
  const readings: NumberReadings = {};
  for (const mark of ['point', 'comma'] as const) {
    const value = magnitude(digits, mark, cell.includes('%') ? -2 : 0);
    if (value !== undefined) readings[mark] = negative ? 0 - value : value;
  }
  return readings;
}

export function isNumber(cell: Cell): boolean {
  return Object.keys(numberReadings(cell)).length > 0;
}

export function hasPercentSign(cell: Cell): boolean {
  return typeof cell === 'string' && cell.includes('%');
}
