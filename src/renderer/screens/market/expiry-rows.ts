import type { FittedQuote, SurfaceView } from '../../../contract/engine-data.ts';
import type { MarketDocument } from '../../../contract/market.ts';
import { numberColumn, percent, textColumn } from '../../grid/columns.ts';

/** About half a minute, in years: far less than lies between a morning and an afternoon expiry. */
const SAME_EXPIRY = 1e-6;

export type ExpiryRow = SurfaceView['smiles'][number] & {
  readonly id: string;
  readonly label: string;
  /** The quotes that a chain's fit used. */
  readonly quotes: readonly FittedQuote[];
  /** The points of a volatility table, as strike and volatility. */
  readonly points: readonly (readonly [number, number])[];
};

export function isInsideSpread({ bidVol, askVol, fittedVol }: FittedQuote): boolean {
  return bidVol <= fittedVol && fittedVol <= askVol;
}

/** Each smile of the surface, with the figures that it was built from. */
export function expiryRows(
  { market, chain }: MarketDocument,
  underlying: string,
  view: SurfaceView,
): ExpiryRow[] {
  const { vol } = market.underlyings[underlying];
  const table = typeof vol === 'object' && 'vols' in vol ? vol : undefined;
  return view.smiles.map((smile, i) => {
    const isThis = (time: string | number) =>
      typeof time === 'number' ? Math.abs(time - smile.years) < SAME_EXPIRY : time.startsWith(smile.date);
    const fitted = chain?.expiries.find(({ years }) => isThis(years));
    const vols = table?.vols[table.expiries.findIndex(isThis)];
    return {
      ...smile,
      id: String(i),
      label: fitted?.settlement === 'am' ? `${smile.date} am` : smile.date,
      quotes: fitted?.quotes ?? [],
      points: table?.strikes.flatMap((strike, j) => (vols?.[j] ? [[strike, vols[j]] as const] : [])) ?? [],
    };
  });
}

export function expiryColumns(withQuotes: boolean) {
  const shareInside = ({ quotes }: ExpiryRow) =>
    quotes.length > 0 ? quotes.filter(isInsideSpread).length / quotes.length : undefined;
  const quoteColumns = [
    numberColumn<ExpiryRow>('Quotes', (row) => row.quotes.length, 0, {
      headerTooltip: 'Quotes used in the fit',
    }),
    numberColumn<ExpiryRow>('In %', (row) => percent(shareInside(row)), 1, {
      minWidth: 50,
      headerTooltip: 'The share of them that reprice between bid and ask',
    }),
  ];
  return [
    textColumn<ExpiryRow>('Expiry', (row) => row.label, { minWidth: 118, cellClass: 'number' }),
    numberColumn<ExpiryRow>('Days', (row) => 365 * row.years, 0, { minWidth: 52 }),
    numberColumn<ExpiryRow>('Forward', (row) => row.forward, 2, { minWidth: 76 }),
    numberColumn<ExpiryRow>('Rate %', (row) => percent(row.rate), 2, {
      headerTooltip: 'The zero rate, continuously compounded',
    }),
    numberColumn<ExpiryRow>('ATM %', (row) => percent(row.atmVol), 2, {
      headerTooltip: 'At-the-money implied volatility',
    }),
    ...(withQuotes ? quoteColumns : []),
  ];
}
