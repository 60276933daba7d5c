import { InputError } from '../../engine/input-error.ts';
import { yearsFrom, type Time } from '../../engine/market/dates.ts';
import type { GridData, MarketData } from '../../engine/market/market-data.ts';
import { median, sortedDistinct } from '../../engine/math/collections.ts';
import { tidyDecimal } from '../../engine/math/decimals.ts';
import { checkLimit, HIGHEST_VOL } from '../limits.ts';
import { listingOf } from '../listings.ts';
import { type MarketOptions, momentOf } from '../market-options.ts';
import { OptionNeededError } from '../option-needed.ts';
import type { Found } from '../table/captions.ts';
import { timeReader } from '../table/time-reader.ts';
import { hasPercentSign } from '../values/numbers.ts';
import { unitsPerYear } from '../values/tenors.ts';
import { listed, quoted, rowsNamed } from '../wording.ts';
import { strikeReader } from './strike-labels.ts';
import type { PlacedCell, VolPoint, VolPoints } from './vol-points.ts';

/** No table's middle volatility is 300%, and none is as low as 3%. */
const LEAST_PERCENTAGE = 3;

export const NO_RATE = 'The file has no interest rate, so it is taken to be 0. Give --rate to set one.';

interface Setting {
  readonly underlying: string;
  readonly asOf: string;
  readonly spot: number;
  readonly rate: number;
  readonly dividendYield: number | undefined;
}

/** Each comes from the options, or else the rows, or else the titles and the file's name. */
function settingOf(
  { captions, stated = {} }: VolPoints,
  options: MarketOptions,
  warnings: string[],
): Setting {
  function taken<Value>(what: string, found: Found<Value> | undefined): Value | undefined {
    if (found) warnings.push(`The ${what}, ${String(found.value)}, is taken from ${found.from}.`);
    return found?.value;
  }
  function ask(option: 'underlying' | 'date' | 'spot'): never {
    throw new OptionNeededError(option, `${captions.source}: does not give its ${option}.`);
  }

  const ticker =
    options.underlying ??
    stated.underlying ??
    taken('underlying', captions.underlying()) ??
    ask('underlying');
  const spot = options.spot ?? stated.spot ?? taken('spot', captions.spot()) ?? ask('spot');
  if (spot <= 0) throw new InputError(`${captions.source}: its spot is ${spot}. Make it positive.`);
  const date = options.date ?? stated.date ?? taken('date', captions.dates().next().value) ?? ask('date');
  const rate = options.rate ?? taken('rate', captions.rate());
  if (rate === undefined) warnings.push(NO_RATE);
  const dividendYield = taken('dividend yield', captions.dividendYield());
  return {
    underlying: listingOf(ticker).underlying,
    asOf: momentOf(date, options),
    spot,
    rate: rate ?? 0,
    dividendYield,
  };
}

function refuse({ captions }: VolPoints, { cell, line }: PlacedCell, cause: string): never {
  throw new InputError(`${captions.source}, row ${line}: ${quoted(cell)} ${cause}`);
}

/** As decimals, one for each point. */
function readVols(table: VolPoints, warnings: string[]): number[] {
  const cells = table.points.map(({ vol }) => vol);
  const values = cells.map(
    (vol) =>
      table.notation.number(vol.cell, vol) ??
      refuse(table, vol, 'is not a volatility. Correct it, or leave a gap.'),
  );
  const inPercent =
    median(values.filter((value, i) => value > 0 && !hasPercentSign(cells[i].cell))) > LEAST_PERCENTAGE;
  if (inPercent) warnings.push('Volatilities are read as percentages.');
  return values.map((value, i) => {
    const isBarePercentage = inPercent && !hasPercentSign(cells[i].cell);
    const vol = isBarePercentage ? tidyDecimal(value / 100) : value;
    if (vol < 0) refuse(table, cells[i], 'is a negative volatility. Correct it, or leave a gap.');
    if (vol > HIGHEST_VOL || (isBarePercentage && value > 0 && value < 1)) {
      refuse(
        table,
        cells[i],
        `is out of scale with the other volatilities, which are ${inPercent ? 'percentages' : 'decimals'}. Correct it.`,
      );
    }
    return vol;
  });
}

interface Smile {
  readonly expiry: Time;
  readonly vols: Map<number, { readonly vol: number; readonly point: VolPoint }>;
}

function gridOf(source: string, smiles: Map<number, Smile>): GridData {
  if (smiles.size === 0)
    throw new InputError(`${source}: has no volatility for any expiry after its date. Check the date.`);
  const ordered = [...smiles].sort(([a], [b]) => a - b).map(([, smile]) => smile);
  const strikes = sortedDistinct(ordered.flatMap(({ vols }) => [...vols.keys()]));
  checkLimit('gridStrikes', strikes.length, source);
  checkLimit('gridCells', strikes.length * ordered.length, source);
  return {
    expiries: ordered.map(({ expiry }) => expiry),
    strikes,
    vols: ordered.map(({ vols }) => strikes.map((strike) => vols.get(strike)?.vol ?? null)),
  };
}

export function marketOfVols(
  table: VolPoints,
  options: MarketOptions,
): { market: MarketData; warnings: string[] } {
  const { source } = table.captions;
  if (table.points.length === 0) throw new InputError(`${source}: has only gaps. Give a volatility.`);
  const warnings = [...table.warnings];
  const vols = readVols(table, warnings);
  const { underlying, asOf, spot, rate, dividendYield } = settingOf(table, options, warnings);
  const readTime = timeReader(table.notation, unitsPerYear(table.expiryHeading));
  const readStrike = strikeReader(table, spot, options.strikeUnit, warnings);

  const smiles = new Map<number, Smile>();
  const expired = new Set<Time>();
  const zeros = new Set<number>();
  let hasPairs = false;
  for (const [i, point] of table.points.entries()) {
    const expiry =
      readTime(point.expiry.cell, point.expiry) ??
      refuse(table, point.expiry, 'is not an expiry. Write a date, a tenor such as 3M or 90D, or years.');
    const years = yearsFrom(asOf, expiry);
    if (years <= 0) expired.add(expiry);
    else if (vols[i] === 0) zeros.add(point.vol.line ?? 0);
    if (years <= 0 || vols[i] === 0) continue;

    const forward = spot * Math.exp((rate - (dividendYield ?? 0)) * years);
    const strike = readStrike(point.strike, { spot, forward, deviation: vols[i] * Math.sqrt(years) });
    const smile: Smile = smiles.get(years) ?? { expiry, vols: new Map() };
    smiles.set(years, smile);
    const earlier = smile.vols.get(strike);
    if (earlier && earlier.vol !== vols[i]) {
      if (earlier.point.right === point.right) {
        refuse(
          table,
          point.vol,
          `is a second volatility for expiry ${point.expiry.cell} and strike ${point.strike.cell}. Keep one.`,
        );
      }
      hasPairs = true;
      if (point.right !== (strike < forward ? 'put' : 'call')) continue;
    }
    smile.vols.set(strike, { vol: vols[i], point });
  }
  if (hasPairs) warnings.push('Where a call and a put differ, the one that is out of the money is used.');
  if (expired.size > 0)
    warnings.push(`Left out the expiries that are not after ${asOf}: ${listed([...expired])}.`);
  if (zeros.size > 0) warnings.push(`A volatility of zero is read as a gap, in ${rowsNamed([...zeros])}.`);
  const data = {
    spot,
    rate,
    ...(dividendYield !== undefined && { dividendYield }),
    vol: gridOf(source, smiles),
  };
  return { market: { asOf, underlyings: { [underlying]: data } }, warnings };
}
