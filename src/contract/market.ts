import { z } from 'zod';
import { tableOptions, takes, unparsed, uploadedFile } from './call.ts';
import type { Stored } from './documents.ts';
import type { FitReport, FittedExpiry, MarketData, SurfaceView } from './engine-data.ts';

export interface MarketDocument {
  readonly market: MarketData;
  /** Where the figures came from: a file's name, or a credit. */
  readonly source: string;
  /** Present where the market was fitted to a chain. */
  readonly chain?: { readonly fit: FitReport; readonly expiries: readonly FittedExpiry[] };
  /** Present where a model was fitted to a table of volatilities. */
  readonly tableFit?: FitReport;
  readonly warnings: readonly string[];
}

export const marketOptions = tableOptions.extend({
  underlying: z.string().min(1).optional(),
  spot: z.number().positive().optional(),
  date: z.iso.date().optional(),
  rate: z.number().optional(),
  strikeUnit: z.enum(['level', 'percent', 'delta']).optional(),
  exercise: z.enum(['european', 'american']).optional(),
});

/** What a vendor's file may lack. */
export type MarketOptions = z.infer<typeof marketOptions>;

export const MARKET_CALLS = {
  importMarket: takes(z.strictObject({ file: uploadedFile, options: marketOptions })).returns<
    Stored<'market'>
  >(),
  viewSurface: takes(
    z.strictObject({ market: unparsed<MarketData>(), underlying: z.string() }),
  ).returns<SurfaceView>(),
};
