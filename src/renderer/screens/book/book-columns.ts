import type { ColDef } from 'ag-grid-community';
import type { Exposure } from '../../../contract/book.ts';
import type { MarketData, Position } from '../../../contract/engine-data.ts';
import { capitalised, describeExoticTerms, describeExpiry } from '../../../contract/contract-text.ts';
import { numberColumn, percent, textColumn } from '../../grid/columns.ts';
import { parseNumber, parseTime } from '../../contract-form/typed-values.ts';
import { withType } from './position-edits.ts';
import type { BookRow } from './valuations.ts';

/** Gives a position the text that was typed into one of its cells. It is the column's `context`. */
export type Edit = (position: Position, text: string, market: MarketData | undefined) => Position;

export const GREEKS = [
  { field: 'delta', name: 'Delta', cash: 'Cash: delta × spot', unit: 'Per 1 of spot', decimals: 4 },
  {
    field: 'gamma',
    name: 'Gamma',
    cash: 'Cash delta per 1% of spot',
    unit: 'Delta per 1 of spot',
    decimals: 6,
  },
  { field: 'vega', name: 'Vega', per: '/pt', cash: 'Per volatility point', decimals: 4 },
  { field: 'theta', name: 'Theta', per: '/day', cash: 'Per calendar day', decimals: 4 },
  { field: 'rho', name: 'Rho', per: '/pt', cash: 'Per point of rates', decimals: 4 },
] satisfies { field: keyof Exposure; [more: string]: unknown }[];

const isOption = (position?: Position) => position !== undefined && position.kind !== 'stock';
const upToSixDecimals = new Intl.NumberFormat('en-US', { maximumFractionDigits: 6 });

function editable(
  edit: Edit,
  when = (position?: Position): boolean => position !== undefined,
): ColDef<BookRow> {
  return { context: edit, editable: ({ data }) => when(data?.position) };
}

function oneOf(...values: string[]): ColDef<BookRow> {
  return { cellEditor: 'agSelectCellEditor', cellEditorParams: { values } };
}

function termColumn(
  name: string,
  field: 'strike' | 'quantity' | 'multiplier',
  fallback?: number,
): ColDef<BookRow> {
  const edit: Edit = (position, text) => ({ ...position, [field]: parseNumber(text) });
  return numberColumn(name, ({ position }) => position && (position[field] ?? fallback), 0, {
    ...editable(edit, field === 'strike' ? isOption : undefined),
    minWidth: field === 'multiplier' ? 44 : 62,
    valueFormatter: ({ value }) => (typeof value === 'number' ? upToSixDecimals.format(value) : ''),
    getQuickFilterText: ({ value }) => (field === 'strike' ? String(value ?? '') : ''),
  });
}

const optionText =
  (read: (position: Position) => string | undefined) =>
  ({ position }: BookRow) =>
    position && isOption(position) ? read(position) : undefined;

const TERMS: ColDef<BookRow>[] = [
  textColumn('Position', (row) => row.id, {
    ...editable((position, id) => ({ ...position, id })),
    flex: 0,
    pinned: 'left',
    width: 140,
    valueFormatter: ({ data }) => `${data?.problem || data?.warnings?.length ? '⚠ ' : ''}${data?.id}`,
    tooltipValueGetter: ({ data }) => data?.problem ?? [data?.id, ...(data?.warnings ?? [])].join('. '),
    cellClassRules: { warning: ({ data }) => data?.problem !== undefined },
  }),
  textColumn('Ticker', (row) => row.position?.underlying, {
    ...editable((position, underlying) => ({ ...position, underlying })),
    minWidth: 52,
  }),
  textColumn('Type', ({ position }) => position && capitalised(position.right ?? 'stock'), {
    ...editable(withType),
    ...oneOf('Call', 'Put', 'Stock'),
    minWidth: 48,
  }),
  termColumn('Strike', 'strike'),
  textColumn(
    'Expiry',
    optionText(({ expiry }) => describeExpiry(expiry)),
    {
      ...editable((position, text) => ({ ...position, expiry: parseTime(text) }), isOption),
      minWidth: 94,
      cellClass: 'number',
      headerTooltip: 'A date as YYYY-MM-DD, or a number of years',
    },
  ),
  textColumn(
    'At',
    optionText(({ settlement = 'pm' }) => settlement),
    {
      ...editable((position, text) => ({ ...position, settlement: text === 'am' ? 'am' : 'pm' }), isOption),
      ...oneOf('am', 'pm'),
      flex: 0.5,
      minWidth: 36,
      headerTooltip: 'Settles at the open (am) or the close (pm)',
    },
  ),
  textColumn(
    'Exercise',
    optionText(({ exercise = 'european' }) => capitalised(exercise)),
    {
      ...editable(
        (position, text) => ({
          ...position,
          exercise: text === 'American' ? 'american' : 'european',
          exerciseTimes: undefined,
        }),
        isOption,
      ),
      ...oneOf('European', 'American'),
      minWidth: 70,
    },
  ),
  termColumn('Quantity', 'quantity', 1),
  termColumn('Mult.', 'multiplier', 1),
];

export function bookColumns(view: {
  perUnit: boolean;
  exotics: boolean;
  moneyDecimals: number;
}): ColDef<BookRow>[] {
  const { perUnit, exotics, moneyDecimals } = view;
  return [
    ...TERMS,
    textColumn('Terms', optionText(describeExoticTerms), { hide: !exotics, minWidth: 150 }),
    numberColumn('Vol %', (row) => percent(row.unit?.vol), 2, {
      minWidth: 50,
      cellStyle: { borderLeftColor: 'var(--line)' },
    }),
    numberColumn('Price', (row) => row.unit?.price, 4, { minWidth: 88, headerTooltip: 'Per unit' }),
    numberColumn('Value', (row) => row.exposure?.value, moneyDecimals, {
      minWidth: 92,
      headerTooltip: 'Price × quantity × multiplier',
    }),
    ...GREEKS.map(({ field, name, per = '', cash, unit = cash, decimals }) =>
      numberColumn<BookRow>(
        name + per,
        (row) => (perUnit ? row.unit : row.exposure)?.[field],
        perUnit ? decimals : moneyDecimals,
        {
          minWidth: field === 'delta' ? 98 : field === 'gamma' ? 86 : 74,
          headerTooltip: perUnit ? unit : cash,
        },
      ),
    ),
  ];
}
