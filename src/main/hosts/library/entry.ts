// What `import 'smiledesk'` gives. Every name here is a promise to later releases.
import { z } from 'zod';
import {
  type Book,
  type Right,
  RIGHTS,
  signOf,
  underlyingsOf,
} from '../../../engine/instruments/position.ts';
import type { MarketData } from '../../../engine/market/market-data.ts';
import { impliedVol as invert, type ImpliedVol } from '../../../engine/methods/listed/implied-vol.ts';
import { explainCell as explain } from '../../../engine/risk/explain-cell.ts';
import { priceBook as price } from '../../../engine/risk/price-book.ts';
import type {
  CellPosition,
  CellRequest,
  PriceRequest,
  PriceResult,
  StressRequest as PlainStressRequest,
  StressResult,
} from '../../../engine/risk/results.ts';
import { expandScenarios, type ScenarioSet } from '../../../engine/risk/scenario.ts';
import { scenariosFor, type Template } from '../../../engine/risk/scenarios/templates.ts';
import { stressBook as stress } from '../../../engine/risk/stress.ts';
import type { FitReport } from '../../../engine/fitting/chain.ts';
import { parseBook, parseMarket, parseScenarioSet, parseScenarioSource } from '../../../formats/documents.ts';
import type { MarketOptions } from '../../../formats/market-options.ts';
import { validate } from '../../../formats/schemas/validate.ts';
import type { SourceFile } from '../../../formats/source-file.ts';
import { finiteJson } from '../../finite-json.ts';
import { run as readBookJob } from '../../jobs/read-book.ts';
import { run as readMarketJob } from '../../jobs/read-market.ts';
import { reportOf } from '../../market/market-document.ts';

export { InputError } from '../../../engine/input-error.ts';
export type { Position } from '../../../engine/instruments/position.ts';
export type { PricedPosition, StressCell } from '../../../engine/risk/results.ts';
export type { Scenario } from '../../../engine/risk/scenario.ts';
export type { Book, CellPosition, CellRequest, FitReport, ImpliedVol, MarketData, MarketOptions };
export type { PriceRequest, PriceResult, ScenarioSet, SourceFile, StressResult };

export interface StressRequest extends Omit<PlainStressRequest, 'scenarios'> {
  /** A list, a grid, or a named set such as `{ template: 'tims' }`. Defaults to 21 spots by 11 volatilities. */
  readonly scenarios?: ScenarioSet | Template;
}

/** A European option's price. `discount` is the price of 1 paid at expiry, `years` from now. */
export interface EuropeanQuote {
  readonly price: number;
  readonly right: Right;
  readonly forward: number;
  readonly strike: number;
  readonly discount: number;
  readonly years: number;
}

const europeanQuote = z.strictObject({
  price: z.number(),
  right: z.enum(RIGHTS),
  forward: z.number().positive(),
  strike: z.number().positive(),
  discount: z.number().positive(),
  years: z.number(),
});
const holdings = z.strictObject({
  market: z.unknown().transform((value) => parseMarket(value, 'market')),
  book: z.unknown().transform((value) => parseBook(value, 'book')),
});
const priceRequest = holdings.extend({
  method: z.string().optional(),
  dynamics: z.string().optional(),
  tolerance: z.number().positive().optional(),
});
const stressRequest = holdings.extend({
  scenarios: z.unknown().optional(),
  dynamics: z.array(z.string()).min(1).optional(),
  checkArbitrage: z.boolean().optional(),
});
const cellRequest = holdings.extend({ shock: z.unknown(), dynamics: z.string() });

function finite<Result>(result: Result): Result {
  finiteJson(result);
  return result;
}

/** Each position's price and Greeks, and the book's value. */
export function priceBook(request: PriceRequest): PriceResult {
  return finite(price(validate(priceRequest, request, 'priceBook')));
}

/** The book's P&L in each scenario, under each smile dynamics. */
export function stressBook(request: StressRequest): StressResult {
  const { scenarios: given, ...rest } = validate(stressRequest, request, 'stressBook');
  const source = given === undefined ? undefined : parseScenarioSource(given, 'scenarios');
  return finite(stress({ ...rest, scenarios: source && scenariosFor(source, underlyingsOf(rest.book)) }));
}

/** The positions behind one cell of a stress. Their P&Ls add up to the cell's. */
export function explainCell(request: CellRequest): CellPosition[] {
  const { shock: given, ...rest } = validate(cellRequest, request, 'explainCell');
  const [shock] = expandScenarios(parseScenarioSet({ scenarios: [given] }, 'shock'));
  return finite(explain({ ...rest, shock }));
}

/** Black's volatility for a price, or the reason why the price does not determine one. */
export function impliedVol(quote: EuropeanQuote): ImpliedVol {
  const { right, ...terms } = validate(europeanQuote, quote, 'impliedVol');
  return invert({ ...terms, sign: signOf({ right }) });
}

/** Reads a market file or a volatility table, or fits a chain, as `smiledesk fit` does. */
export async function readMarket(
  file: SourceFile,
  { model, ...options }: MarketOptions & { readonly model?: string } = {},
): Promise<{ market: MarketData; fit?: FitReport; warnings: readonly string[] }> {
  const document = await readMarketJob({ file, options, model });
  return finite({ market: document.market, fit: reportOf(document), warnings: document.warnings });
}

/** Reads positions from JSON, a table or a broker's export. */
export async function readBook(
  file: SourceFile,
  options: Pick<MarketOptions, 'dateOrder' | 'decimal'> = {},
): Promise<{ book: Book; warnings: readonly string[] }> {
  const { book, warnings } = await readBookJob({ file, options });
  return { book, warnings };
}
