import { tidyDecimal } from '../../engine/math/decimals.ts';
import { HIGHEST_BARE_RATE } from '../limits.ts';
import { isKnownRoot } from '../listings.ts';
import { toWord, type Cell } from '../values/cell.ts';
import { datesIn, timeOfDay } from '../values/dates.ts';
import { hasPercentSign } from '../values/numbers.ts';
import { isTicker } from '../values/symbols.ts';
import type { Notation } from './notation.ts';
import { filledCells, rowText } from './rows.ts';
import type { Row } from './sheet.ts';

const SPOT_LABELS = new Set(
  `spot spotprice spotref refspot last lastprice underlyingprice underlyinglast underlyingvalue stockprice
  indexlevel close cours kurs`.split(/\s+/),
);
const UNDERLYING_LABELS = new Set(['underlying', 'ticker', 'symbol', 'sousjacent', 'basiswert']);
const RATE_LABELS = new Set(['rate', 'interestrate', 'riskfreerate']);
const YIELD_LABELS = new Set(['dividendyield', 'divyield']);
const EXPIRY_LABEL = /(?<![a-z])(?:exp(?:iry|iration|ires|iring)?|maturity)(?:[-_ ]date)?[-_ :=,]*$/i;
const TICKER_AND_NAME = /^([\^$]?[A-Z][A-Z.]{0,5}) \(.+\)$/;
const NOT_TICKERS =
  /^(?:CSV|TSV|TXT|XLSX|JSON|GZ|ZIP|DAT|IVS?|VOLS?|EOD|ED|US|OTM|ATM|CBOE|CHAIN|DATA|CALLS|PUTS|COPY|FINAL)$/;

/** A value found outside the table, and where, in words that complete "taken from…". */
export interface Found<Value> {
  readonly value: Value;
  readonly from: string;
}

/** What the text around a table, and the file's name, say about it. */
export class Captions {
  readonly source: string;
  readonly #fileName: string;
  readonly #rows: readonly Row[];
  readonly #notation: Notation;

  constructor(sheetName: string, rows: readonly Row[], notation: Notation) {
    this.#fileName = sheetName.replace(/, sheet ".*/, '').replace(/.*[/\\]/, '');
    this.source = sheetName;
    this.#rows = rows;
    this.#notation = notation;
  }

  /** The value after a label, in the same cell ("Last: 4369.71") or the next. */
  #labelled<Value>(
    labels: Set<string>,
    read: (cell: Cell, row: Row) => Value | undefined,
  ): Found<Value> | undefined {
    for (const row of this.#rows) {
      const parts = filledCells(row).flatMap<Cell>((cell) =>
        typeof cell === 'string' ? cell.split(/ ?[:=] ?|, /).filter(Boolean) : cell,
      );
      for (let i = 1; i < parts.length; i++) {
        const value = labels.has(toWord(parts[i - 1])) ? read(parts[i], row) : undefined;
        if (value !== undefined) return { value, from: `row ${row.line}` };
      }
    }
    return undefined;
  }

  #number(labels: Set<string>): Found<number> | undefined {
    return this.#labelled(labels, (cell, { line }) => this.#notation.number(cell, { line }));
  }

  /** A bare figure that is too large for a decimal is in percent. */
  #decimal(labels: Set<string>): Found<number> | undefined {
    return this.#labelled(labels, (cell, { line }) => {
      const value = this.#notation.number(cell, { line });
      const isBarePercentage = value && !hasPercentSign(cell) && Math.abs(value) > HIGHEST_BARE_RATE;
      return isBarePercentage ? tidyDecimal(value / 100) : value;
    });
  }

  /** Cboe's title is the ticker, the name in brackets, and then the price. */
  #tickerTitle(): Row | undefined {
    return this.#rows.find(({ cells }) => TICKER_AND_NAME.test(String(cells[0])));
  }

  spot(): Found<number> | undefined {
    const title = this.#tickerTitle();
    const value = title && this.#notation.number(title.cells[1] ?? '', { line: title.line });
    const found = title && value ? { value, from: `row ${title.line}` } : this.#number(SPOT_LABELS);
    return found && found.value > 0 ? found : undefined;
  }

  rate(): Found<number> | undefined {
    return this.#decimal(RATE_LABELS);
  }

  dividendYield(): Found<number> | undefined {
    return this.#decimal(YIELD_LABELS);
  }

  underlying(): Found<string> | undefined {
    const title = this.#tickerTitle();
    if (title) return { value: String(title.cells[0]).split(' ')[0], from: `row ${title.line}` };
    const labelled = this.#labelled(UNDERLYING_LABELS, (cell) => (isTicker(cell) ? String(cell) : undefined));
    if (labelled) return labelled;
    const words = this.#fileName.split(/[^a-z\d$^]+/i);
    const capitals = words.filter((word) => /^[A-Z]{1,5}$/.test(word) && !NOT_TICKERS.test(word));
    const value = words.find(isKnownRoot) ?? (capitals.length === 1 ? capitals[0] : undefined);
    return value === undefined ? undefined : { value, from: "the file's name" };
  }

  time(): string | undefined {
    return this.#rows.map((row) => timeOfDay(rowText(row))).find(Boolean);
  }

  /** In the rows first, then in the name. They are read one by one, so that only one in use can be refused. */
  *dates(): Generator<Found<string> & { readonly isExpiry: boolean }, undefined> {
    const texts = this.#rows.map((row) => ({ text: rowText(row), line: row.line }));
    for (const { text, line } of [...texts, { text: this.#fileName.replaceAll('_', '-'), line: undefined }]) {
      for (const spelled of datesIn(text)) {
        const value = this.#notation.date(spelled, { line });
        const isExpiry = EXPIRY_LABEL.test(text.slice(0, text.indexOf(spelled)).slice(-30));
        if (value) yield { value, isExpiry, from: line ? `row ${line}` : "the file's name" };
      }
    }
  }
}
