import type { ColDef } from 'ag-grid-community';
import type { Assumption, Exposure } from '../../../contract/book.ts';
import { capitalised, describeExoticTerms, describeExpiry } from '../../../contract/contract-text.ts';
import type { MarketData, Position } from '../../../contract/engine-data.ts';
import { counted, fixed, moneyDecimals } from '../../../contract/numbers.ts';
import { optional, parseNumber, parseTags, parseTime } from '../../contract-form/typed-values.ts';
import { numberColumn, percent, pnlColumn, textColumn, widthFor, withReason } from '../../grid/columns.ts';
import { sum } from '../../values/lists.ts';
import { withType } from './position-edits.ts';
import type { BookRow } from './valuations.ts';

type Column = ColDef<BookRow>;

/** Gives a position the text that was typed into one of its cells. It is the column's `context`. */
export type Edit = (position: Position, text: string, market: MarketData | undefined) => Position;
export type IsAssumed = (position: Position, field: Assumption['field']) => boolean;

export const VIEWS = { cash: 'Cash', unit: 'Per unit', marks: 'Marks', terms: 'Terms' };
export type View = keyof typeof VIEWS;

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

export const decimalsOf = (rows: readonly BookRow[]) =>
  moneyDecimals(rows.map((row) => row.exposure?.value ?? 0));

/** Which columns the rows need, and how wide their figures are. It is plain data, so that a change can be told. */
export function layoutOf(positions: readonly Position[], rows: readonly BookRow[]) {
  const decimals = decimalsOf(rows);
  /** Any total lies between the sum of the losses and that of the gains. */
  function width(read: (exposure: Exposure) => number): number {
    let [gains, losses] = [0, 0];
    for (const { exposure } of rows) {
      const amount = exposure ? read(exposure) : 0;
      if (amount > 0) gains += amount;
      else losses += amount;
    }
    return widthFor([gains, losses], decimals, 56);
  }
  const first = positions.find(({ currency }) => currency)?.currency;
  return {
    decimals,
    exotics: positions.some(
      ({ kind = 'vanilla', barrier }) => barrier ?? (kind !== 'vanilla' && kind !== 'stock'),
    ),
    atOpen: positions.some(({ settlement }) => settlement === 'am'),
    accounts: positions.some(({ account }) => account),
    tags: positions.some(({ tags }) => tags?.length),
    currencies: positions.some(({ currency = first }) => currency !== first),
    priceWidth: widthFor([rows.reduce((most, row) => Math.max(most, row.unit?.price ?? 0), 0)], 4),
    valueWidth: width(({ value }) => value),
    greekWidths: GREEKS.map(({ field }) => width((exposure) => exposure[field])),
  };
}
export type Layout = ReturnType<typeof layoutOf>;

const isOption = (position?: Position) => position !== undefined && position.kind !== 'stock';
const upToSixDecimals = new Intl.NumberFormat('en-US', { maximumFractionDigits: 6 });

function editable(edit: Edit, when = (position?: Position): boolean => position !== undefined): Column {
  return { context: edit, editable: ({ data }) => when(data?.position) };
}

function oneOf(...values: string[]): Column {
  return { cellEditor: 'agSelectCellEditor', cellEditorParams: { values } };
}

function termColumn(
  name: string,
  field: 'strike' | 'quantity' | 'multiplier' | 'mark',
  minWidth: number,
  fallback?: number,
): Column {
  const edit: Edit = (position, text) => ({
    ...position,
    [field]: fallback === undefined ? optional(name, text, parseNumber) : parseNumber(text),
  });
  return numberColumn(name, ({ position }) => position && (position[field] ?? fallback), 0, {
    ...editable(edit, field === 'strike' ? isOption : undefined),
    minWidth,
    valueFormatter: ({ value }) => (typeof value === 'number' ? upToSixDecimals.format(value) : ''),
  });
}

const optionText =
  (read: (position: Position) => string | undefined) =>
  ({ position }: BookRow) =>
    position && isOption(position) ? read(position) : undefined;

function describeSum({ sum, isOpen }: BookRow): string | undefined {
  if (!sum) return undefined;
  const mark = isOpen === undefined ? '' : isOpen ? '▾ ' : '▸ ';
  return `${mark}${sum.label}${sum.unpriced > 0 ? ', incomplete' : ''}`;
}

function describeCount({ sum }: BookRow): string | undefined {
  return (
    sum && counted(sum.count, 'position') + (sum.unpriced > 0 ? `, ${fixed(sum.unpriced, 0)} not priced` : '')
  );
}

/** Main's messages start by naming the position, which its own row need not. */
function reasonOf({ position, problem }: BookRow): string | undefined {
  return problem && `Not priced: ${problem.replace(`Position "${position?.id}": `, '')}`;
}

function termColumns({ exotics, atOpen }: Layout, isAssumed: IsAssumed): Column[] {
  const assumable = (field: Assumption['field']): Column => {
    const assumed = ({ data }: { data?: BookRow }) =>
      data?.position !== undefined && isAssumed(data.position, field);
    return {
      cellClassRules: { assumed },
      tooltipValueGetter: (cell) => (assumed(cell) ? 'Assumed: the file did not say' : undefined),
    };
  };
  const withExercise: Edit = (position, text) => ({
    ...position,
    exercise: text === 'American' ? 'american' : 'european',
    exerciseTimes: undefined,
  });
  return [
    textColumn('Name', (row) => row.position?.id ?? row.sum?.label, {
      ...editable((position, id) => ({ ...position, id })),
      flex: 0,
      pinned: 'left',
      width: 132,
      valueFormatter: ({ data }) =>
        (data && describeSum(data)) ??
        `${data?.problem || data?.warnings?.length ? '⚠ ' : ''}${data?.position?.id ?? ''}`,
      tooltipValueGetter: ({ data }) =>
        data && (describeSum(data) ?? data.problem ?? (data.warnings?.join(' ') || data.position?.id)),
      cellClassRules: { warning: ({ data }) => Boolean(data?.problem ?? data?.sum?.unpriced) },
    }),
    withReason(
      textColumn('Ticker', (row) => row.position?.underlying, {
        ...editable((position, underlying) => ({ ...position, underlying })),
        minWidth: 50,
      }),
      describeCount,
      4,
      'muted',
    ),
    textColumn('Type', ({ position }) => position && capitalised(position.right ?? 'stock'), {
      ...editable(withType),
      ...oneOf('Call', 'Put', 'Stock'),
      minWidth: 46,
    }),
    termColumn('Strike', 'strike', 56),
    textColumn(
      'Expiry',
      optionText(({ expiry }) => describeExpiry(expiry)),
      {
        ...editable((position, text) => ({ ...position, expiry: parseTime(text) }), isOption),
        minWidth: 92,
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
        ...assumable('settlement'),
        hide: !atOpen,
        flex: 0.5,
        minWidth: 34,
        headerTooltip: 'Settles at the open (am) or the close (pm)',
      },
    ),
    textColumn(
      'Exercise',
      optionText(({ exercise = 'european' }) => capitalised(exercise)),
      {
        // A Bermudan's dates need the form.
        ...editable(withExercise, (position) => isOption(position) && position?.exercise !== 'bermudan'),
        ...oneOf('European', 'American'),
        ...assumable('exercise'),
        minWidth: 72,
      },
    ),
    textColumn('Terms', optionText(describeExoticTerms), {
      hide: !exotics,
      flex: 2,
      minWidth: 96,
      tooltipValueGetter: ({ value }) => value as string,
    }),
    termColumn('Quantity', 'quantity', 62, 1),
    { ...termColumn('Mult.', 'multiplier', 44, 1), ...assumable('multiplier') },
  ];
}

function figureColumns(view: View, layout: Layout): Column[] {
  const { decimals, priceWidth, valueWidth, greekWidths, currencies } = layout;
  // It stands before the prices, since the figures in cash are in the currency of the totals.
  const currency = textColumn<BookRow>('Ccy', (row) => row.position?.currency, {
    hide: !currencies,
    flex: 0.5,
    minWidth: 44,
    headerTooltip: 'Of its strike, mark and price. Set under Currencies',
  });
  const price = numberColumn<BookRow>('Price', (row) => row.unit?.price, 4, {
    minWidth: priceWidth,
    headerTooltip: 'The model’s, for one unit, in the position’s currency',
  });
  const value = numberColumn<BookRow>('Value', (row) => row.exposure?.value, decimals, {
    minWidth: valueWidth,
    headerTooltip: 'Price × quantity × multiplier, in the currency of the totals',
  });
  const others =
    view === 'marks'
      ? [
          pnlColumn<BookRow>('Model − mark', (row) => row.fromMark?.gap, decimals, {
            minWidth: 96,
            headerTooltip: 'For the whole position',
          }),
          numberColumn<BookRow>('In vol pts', (row) => percent(row.fromMark?.volGap), 2, {
            minWidth: 68,
            headerTooltip: 'The price less the mark, over vega. Blank where vega is too small to tell',
          }),
        ]
      : (view === 'terms' ? [] : GREEKS).map(
          ({ field, name, per = '', cash, unit = cash, decimals: unitDecimals }, i) =>
            view === 'unit'
              ? numberColumn<BookRow>(name + per, (row) => row.unit?.[field], unitDecimals, {
                  minWidth: 78,
                  headerTooltip: unit,
                })
              : numberColumn<BookRow>(name + per, (row) => row.exposure?.[field], decimals, {
                  minWidth: Math.max(greekWidths[i], field === 'theta' ? 70 : 58),
                  headerTooltip: cash,
                }),
        );
  const vol = numberColumn<BookRow>('Vol %', (row) => percent(row.unit?.vol), 2, {
    minWidth: 50,
    cellStyle: { borderLeftColor: 'var(--line)' },
  });
  return [
    currency,
    ...(view === 'marks' ? [termColumn('Mark', 'mark', 66)] : []),
    withReason(vol, reasonOf, 3 + others.length, 'warning'),
    price,
    value,
    ...others,
  ];
}

function labelColumns(view: View, { accounts, tags }: Layout): Column[] {
  const hide = (used: boolean) => !used && view !== 'terms';
  return [
    textColumn('Account', (row) => row.position?.account, {
      ...editable((position, text) => ({ ...position, account: text || undefined })),
      hide: hide(accounts),
      minWidth: 76,
    }),
    textColumn('Tags', (row) => row.position?.tags?.join(', '), {
      ...editable((position, text) => ({ ...position, tags: parseTags(text) })),
      hide: hide(tags),
      minWidth: 90,
    }),
  ];
}

/** The columns that give way in a narrow window, in turn. The Terms view has room for them. */
const LEAST_NEEDED = ['Tags', 'Account', 'At', 'Mult.', 'Exercise', 'Ccy'];
const SCROLLBAR_WIDTH = 16;

function neededColumns(view: View, layout: Layout, isAssumed: IsAssumed): Column[] {
  const all = [
    ...termColumns(layout, isAssumed),
    ...figureColumns(view, layout),
    ...labelColumns(view, layout),
  ];
  return all.filter(({ hide }) => !hide);
}

/** The columns to leave out, so that the figures show in `room` pixels without scrolling sideways. */
export function squeezedOut(view: View, layout: Layout, room: number): string[] {
  if (view === 'terms') return [];
  const columns = neededColumns(view, layout, () => false);
  const widths = new Map(columns.map(({ colId, width, minWidth = 0 }) => [colId, width ?? minWidth]));
  let excess = sum([...widths.values()]) + SCROLLBAR_WIDTH - room;
  return LEAST_NEEDED.filter((name) => {
    if (excess <= 0 || !widths.has(name)) return false;
    excess -= widths.get(name) ?? 0;
    return true;
  });
}

export function bookColumns(
  view: View,
  layout: Layout,
  squeezed: readonly string[],
  isAssumed: IsAssumed,
): Column[] {
  return neededColumns(view, layout, isAssumed).map((column) => ({
    ...column,
    hide: squeezed.includes(column.colId ?? ''),
  }));
}
