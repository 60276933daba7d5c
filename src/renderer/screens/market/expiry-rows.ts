import type { FittedExpiry, SurfaceView } from '../../../contract/engine-data.ts';
import { isInsideSpread, tableOf } from '../../../contract/market-fit.ts';
import type { Point, UnderlyingFit } from '../../../contract/market.ts';
import { numberColumn, percent, textColumn } from '../../grid/columns.ts';

/** About half a minute, in years: far less than lies between a morning and an afternoon expiry. */
const SAME_EXPIRY = 1e-6;

/** A quote of a chain, or a point of a table, which has no spread. */
export interface Mark {
  readonly point: Point;
  readonly bidVol: number;
  readonly askVol: number;
  readonly fittedVol: number;
  readonly prices?: { readonly bid: number; readonly ask: number; readonly row: number };
  /** `inside`, `missed`, or the reason why the fit did not use it. */
  readonly status: string;
}

export type ExpiryRow = SurfaceView['smiles'][number] & {
  /** Its place among the view's smiles. */
  readonly id: string;
  readonly label: string;
  /** How an edit names this expiry. Absent where there is nothing to edit. */
  readonly series?: Pick<Point, 'expiry' | 'settlement'>;
  readonly marks: readonly Mark[];
};

type Smile = SurfaceView['smiles'][number];

/** A basis point, as in the fit's own count. */
const MATCHED = 1e-4;

export const isUsed = ({ status }: Mark) => status === 'inside' || status === 'missed';
export const midOf = ({ bidVol, askVol }: Mark) => (bidVol + askVol) / 2;

/** An edit without a settlement or a right covers both. */
export function covers(edit: Point, { expiry, strike, settlement, right }: Point): boolean {
  return (
    edit.expiry === expiry &&
    edit.strike === strike &&
    (edit.settlement ?? settlement) === settlement &&
    (edit.right ?? right) === right
  );
}

function ofChain({ expiry, settlement, quotes, rejected }: FittedExpiry) {
  const judged = quotes.map((quote) => ({ ...quote, reason: isInsideSpread(quote) ? 'inside' : 'missed' }));
  const marks = [...judged, ...rejected].map(({ strike, right, bid, ask, row, reason, ...vols }) => ({
    ...vols,
    point: { expiry, settlement, strike, right },
    prices: { bid, ask, row },
    status: reason,
  }));
  return { series: { expiry, settlement }, marks: marks.sort((a, b) => a.point.strike - b.point.strike) };
}

function ofTable(fit: UnderlyingFit, smile: Smile, isThis: (time: string | number) => boolean) {
  const table = tableOf(fit);
  const at = table?.expiries.findIndex(isThis) ?? -1;
  if (!table || at < 0) return { marks: [] };
  const expiry = table.expiries[at];
  const { exclude = [], overrides = [] } = fit.settings;
  const marks = table.strikes.flatMap((strike, j): Mark[] => {
    const vol = table.vols[at][j];
    if (vol === null) return [];
    const point = { expiry, strike };
    const fittedVol = smile.vols[smile.strikes.indexOf(strike)];
    let status = Math.abs(fittedVol - vol) <= MATCHED ? 'inside' : 'missed';
    if (exclude.some((edit) => covers(edit, point))) status = 'excluded';
    if (overrides.some((edit) => covers(edit, point))) status = 'overridden';
    return [{ point, bidVol: vol, askVol: vol, fittedVol, status }];
  });
  return { series: { expiry }, marks: marks.sort((a, b) => a.point.strike - b.point.strike) };
}

/** Each smile of the surface, with the figures that it was built from. */
export function expiryRows(fit: UnderlyingFit, view: SurfaceView): ExpiryRow[] {
  return view.smiles.map((smile, i) => {
    const isThis = (time: string | number) =>
      typeof time === 'number' ? Math.abs(time - smile.years) < SAME_EXPIRY : time.startsWith(smile.date);
    const fitted = fit.quoted?.expiries.find(({ years }) => isThis(years));
    return {
      ...smile,
      id: String(i),
      label: fitted?.settlement === 'am' ? `${smile.date} am` : smile.date,
      ...(fitted ? ofChain(fitted) : ofTable(fit, smile, isThis)),
    };
  });
}

export function expiryColumns(withQuotes: boolean) {
  const used = ({ marks }: ExpiryRow) => marks.filter(isUsed).length;
  const shareInside = (row: ExpiryRow) =>
    used(row) > 0 ? row.marks.filter(({ status }) => status === 'inside').length / used(row) : undefined;
  const quoteColumns = [
    numberColumn<ExpiryRow>('Quotes', used, 0, { minWidth: 56, headerTooltip: 'Quotes used in the fit' }),
    numberColumn<ExpiryRow>('In %', (row) => percent(shareInside(row)), 1, {
      minWidth: 50,
      headerTooltip: 'The share of them that reprice between bid and ask',
      cellClassRules: { loss: ({ value }) => typeof value === 'number' && value < 90 },
    }),
  ];
  return [
    textColumn<ExpiryRow>('Expiry', (row) => row.label, { minWidth: 112, cellClass: 'number' }),
    numberColumn<ExpiryRow>('Days', (row) => 365 * row.years, 0, { minWidth: 48 }),
    numberColumn<ExpiryRow>('Forward', (row) => row.forward, 2, { minWidth: 74 }),
    numberColumn<ExpiryRow>('ATM %', (row) => percent(row.atmVol), 2, {
      minWidth: 54,
      headerTooltip: 'At-the-money implied volatility',
    }),
    ...(withQuotes ? quoteColumns : []),
  ];
}
