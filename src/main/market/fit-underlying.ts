import type { FitChoices, FitInput, FitSettings, Point, UnderlyingFit } from '../../contract/market.ts';
import { InputError, within } from '../../engine/input-error.ts';
import { dateAt, yearsFrom } from '../../engine/market/dates.ts';
import type { GridData, UnderlyingData } from '../../engine/market/market-data.ts';
import { checkMarket } from '../../engine/surface/load-underlying.ts';
import { sortedDistinct } from '../../engine/math/collections.ts';
import type { Chain, FitOptions } from '../../engine/fitting/chain.ts';
import { fitChain } from '../../engine/fitting/fit-chain.ts';
import { fitTables } from '../../engine/fitting/fit-tables.ts';
import { isOfForwardStrikes } from '../../formats/vols/strike-labels.ts';
import { NO_RATE } from '../../formats/vols/vol-market.ts';

export interface FitRequest extends FitInput {
  readonly asOf: string;
  readonly underlying: string;
}

export interface FittedUnderlying {
  readonly underlying: string;
  readonly data: UnderlyingData;
  readonly fit: UnderlyingFit;
}

function refuse({ expiry, strike, right }: Point, lack: string): never {
  throw new InputError(
    `There is no ${lack} at ${`${expiry} ${strike} ${right ?? ''}`.trim()}. Name one that is in the file.`,
  );
}

function chainOptions({ quotes }: Chain, { model, exclude = [], overrides = [] }: FitChoices): FitOptions {
  const ofExpiry = ({ expiry, settlement }: Point) =>
    quotes.filter(
      (quote) => quote.expiry === expiry && quote.settlement === (settlement ?? quote.settlement),
    );
  return {
    model,
    exclude: exclude.flatMap((point) => {
      const named = ofExpiry(point).filter(
        ({ strike, right }) => strike === point.strike && right === (point.right ?? right),
      );
      return named.length > 0 ? named : refuse(point, 'quote to exclude');
    }),
    overrides: overrides.flatMap((point) => {
      const series = [...new Map(ofExpiry(point).map(({ settlement, expiry }) => [settlement, expiry]))];
      if (series.length === 0) refuse(point, 'expiry to override');
      return series.map(([settlement, expiry]) => ({
        expiry,
        settlement,
        strike: point.strike,
        vol: point.vol,
      }));
    }),
  };
}

function editedGrid(grid: GridData, asOf: string, { exclude = [], overrides = [] }: FitChoices): GridData {
  const rowOf = ({ expiry }: Point) =>
    grid.expiries.findIndex((time) => time === expiry || dateAt(asOf, yearsFrom(asOf, time)) === expiry);
  const strikes = sortedDistinct([...grid.strikes, ...overrides.map(({ strike }) => strike)]);
  const vols = grid.vols.map((row) => strikes.map((strike) => row[grid.strikes.indexOf(strike)] ?? null));
  for (const point of exclude) {
    if (!grid.vols[rowOf(point)]?.[grid.strikes.indexOf(point.strike)]) refuse(point, 'point to exclude');
    vols[rowOf(point)][strikes.indexOf(point.strike)] = null;
  }
  for (const point of overrides) {
    if (rowOf(point) < 0) refuse(point, 'expiry to override');
    vols[rowOf(point)][strikes.indexOf(point.strike)] = point.vol;
  }
  return { expiries: grid.expiries, strikes, vols };
}

function carryOf({ curve, dividends }: FitSettings) {
  return { ...(curve && { rate: curve.rate }), ...(dividends && { dividends: dividends.dividends }) };
}

function fitGiven({ asOf, underlying, read, settings }: FitRequest, given: UnderlyingData) {
  const { model, exclude = [], overrides = [], curve, dividends } = settings;
  let { vol } = given;
  if (exclude.length + overrides.length > 0) {
    if (typeof vol === 'number' || !('vols' in vol))
      throw new InputError(
        `${underlying} has no quotes or table to edit. Fit its chain or its table instead.`,
      );
    vol = editedGrid(vol, asOf, settings);
  }
  const edited = { asOf, underlyings: { [underlying]: { ...given, ...carryOf(settings), vol } } };
  const fitted = model === undefined ? undefined : fitTables(edited, model);
  const market = fitted?.market ?? edited;
  const warnings = [...(fitted?.warnings ?? []), ...checkMarket(market)];
  if ((curve ?? dividends) && read.warnings.some(isOfForwardStrikes))
    warnings.push(
      `${underlying}: the forwards have moved, but the strikes stay where the table's own rate put them.`,
    );
  if (dividends && given.dividendYield)
    warnings.push(`${underlying}: its dividend yield still applies, on top of the cash dividends.`);
  return { market, warnings, report: fitted?.fit.used ? fitted.fit : undefined };
}

function fitQuotes({ settings }: FitRequest, chain: Chain) {
  const { market, fit, warnings, ...quoted } = fitChain(
    { ...chain, ...carryOf(settings) },
    chainOptions(chain, settings),
  );
  return { market, warnings, report: fit, quoted };
}

/** The warning travels with the market into every export and report. */
function describeEdits(underlying: string, { exclude = [], overrides = [] }: FitChoices): string[] {
  if (exclude.length + overrides.length === 0) return [];
  return [`${underlying} is edited by hand: ${exclude.length} excluded, ${overrides.length} overridden.`];
}

/** One underlying, from what was read and what the user has chosen since. */
export function fitUnderlying(request: FitRequest): FittedUnderlying {
  const { underlying, read, settings } = request;
  const { market, warnings, ...outcome } = within(read.source, () =>
    'chain' in read ? fitQuotes(request, read.chain) : fitGiven(request, read.given),
  );
  const earlier = [
    ...read.warnings.filter((warning) => !(settings.curve && warning === NO_RATE)),
    ...describeEdits(underlying, settings),
    ...(settings.curve?.warnings ?? []),
    ...(settings.dividends?.warnings ?? []),
  ];
  return {
    underlying,
    data: market.underlyings[underlying],
    fit: { read, settings, ...outcome, warnings: [...earlier, ...warnings] },
  };
}
