// What `import 'smiledesk'` gives. Every name here is a promise to later releases.
import { z } from 'zod';
import { underlyingsOf, type Book } from '../../../engine/instruments/position.ts';
import type { MarketData } from '../../../engine/market/market-data.ts';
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
import type { FitReport } from '../../../engine/surface/chain.ts';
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
export type { Book, CellPosition, CellRequest, FitReport, MarketData, MarketOptions };
export type { PriceRequest, PriceResult, ScenarioSet, SourceFile, StressResult };

export interface StressRequest extends Omit<PlainStressRequest, 'scenarios'> {
  /** A list, a grid, or a named set such as `{ template: 'tims' }`. Defaults to 21 spots by 11 volatilities. */
  readonly scenarios?: ScenarioSet | Template;
}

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
