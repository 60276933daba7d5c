import type { Right } from '../../engine/instruments/position.ts';
import { CONTRACT_COLUMNS } from '../contract-columns.ts';
import { MARKET_COLUMNS } from '../market-columns.ts';
import type { ColumnRule, Columns } from '../table/columns.ts';
import type { Table, TableKind } from '../table/table.ts';

import { isOptionSymbol } from '../values/symbols.ts';

const BID =
  'bid bidprice bidpx bestbid bestbidprice bideod bid1545 closebid pricebid pxbid geld geldkurs achat compra denaro';
const ASK = `ask askprice askpx bestask bestaskprice offer offerprice bestoffer askeod ask1545 closeask priceask pxask
  brief briefkurs vente venta lettera`;
const PRICE = `mid midprice midpoint mark markprice price optionprice premium settlementprice settleprice settlepr
  sttlmpric settle settlement close closeprice last lastprice ltp`;

/** "Call Bid", "C_BID", "Bid (Calls)" and so on. */
function ofSide(right: Right, headings: string): ColumnRule {
  const marks = [right, `${right}s`, right[0], `${right[0]}e`];
  const words = headings.split(/\s+/).flatMap((word) => marks.flatMap((mark) => [mark + word, word + mark]));
  return { headings: words.join(' ') };
}

const VOCABULARY = {
  putSymbol: { headings: 'puts putsymbol', holds: isOptionSymbol },
  ...CONTRACT_COLUMNS,
  callBid: ofSide('call', BID),
  callAsk: ofSide('call', ASK),
  callPrice: ofSide('call', PRICE),
  putBid: ofSide('put', BID),
  putAsk: ofSide('put', ASK),
  putPrice: ofSide('put', PRICE),
  bid: { headings: BID },
  ask: { headings: ASK },
  price: { headings: PRICE },

  ...MARKET_COLUMNS,
  daysToExpiry: { headings: 'dte daystoexpiry daystoexpiration daystomaturity days' },
  root: {
    headings: 'root optionroot tradingclass series',
    holds: (cell) => /^[A-Z]{3,6}\d?$/.test(String(cell)),
  },
  volume: { headings: 'volume totalvolume tradevolume' },
} as const satisfies Record<string, ColumnRule>;

export type ChainMeaning = keyof typeof VOCABULARY;
export type ChainTable = Table<ChainMeaning>;

function hasSpread(columns: Columns<ChainMeaning>): boolean {
  return Boolean(
    (columns.bid && columns.ask) ??
    (columns.callBid && columns.callAsk) ??
    (columns.putBid && columns.putAsk),
  );
}

function namesOptions(columns: Columns<ChainMeaning>): boolean {
  const isPaired = (columns.bid ?? columns.price)?.length === 2;
  const isSided = columns.callBid ?? columns.putBid ?? columns.callPrice ?? columns.putPrice;
  return Boolean(columns.symbol ?? (columns.strike && (columns.right ?? isSided ?? isPaired)));
}

export const CHAIN_NEEDS = 'A chain needs bid and ask, with a symbol or with expiry, strike and right.';

export const CHAIN: TableKind<ChainMeaning> = {
  vocabulary: VOCABULARY,
  isComplete: (columns) =>
    namesOptions(columns) &&
    (hasSpread(columns) || Boolean(columns.price ?? columns.callPrice ?? columns.putPrice)),
};

/** The columns of one quote in each row. `right` is set where the layout gives it, not a cell. */
export interface Side {
  readonly table: ChainTable;
  readonly right?: Right;
}

/** Positive if prices tend to rise with the strike, as those of puts do. */
function priceTrend(table: ChainTable): number {
  const { strike = [], ask = table.columns.price ?? [] } = table.columns;
  const points = table.body.slice(0, 2_000).flatMap(({ cells, line }) => {
    const [x, y] = [strike[0], ask[0]].map((column) =>
      table.notation.number(cells[column] ?? '', { line, column }),
    );
    return x && y ? [{ x, y }] : [];
  });
  return points
    .slice(1)
    .reduce((sum, { x, y }, i) => sum + Math.sign((x - points[i].x) * (y - points[i].y)), 0);
}

/** Calls and puts under the same headings. The prices show which is which, since titles are often lost. */
function repeatedSides(table: ChainTable): Side[] {
  const { symbol = [], putSymbol = [] } = table.columns;
  const symbols = [...symbol, ...putSymbol].sort((a, b) => a - b);
  const halves = [0, 1].map((half) => {
    const entries = Object.entries(table.columns).map(
      ([meaning, found]) => [meaning, [found[half] ?? found[0]]] as const,
    );
    return table.withColumns({
      ...Object.fromEntries(entries),
      symbol: symbols.length === 2 ? [symbols[half]] : undefined,
      right: undefined,
    });
  });
  if (symbols.length === 2) return halves.map((half) => ({ table: half }));
  if (priceTrend(halves[0]) > priceTrend(halves[1])) halves.reverse();
  return [
    { table: halves[0], right: 'call' },
    { table: halves[1], right: 'put' },
  ];
}

/** One side for a quote in each row, or two for a call and a put. Without a spread, a side has a `price`. */
export function sidesOf(whole: ChainTable): Side[] {
  const priceless = { ...whole.columns, price: undefined, callPrice: undefined, putPrice: undefined };
  const kept = Object.entries(hasSpread(whole.columns) ? priceless : whole.columns).filter(
    ([, found]) => found,
  );
  const table = whole.withColumns(Object.fromEntries(kept));
  const { columns } = table;
  if ((columns.bid ?? columns.price)?.length === 2 && !columns.right) return repeatedSides(table);
  const named = (['call', 'put'] as const).flatMap((right) => {
    const own = { bid: columns[`${right}Bid`], ask: columns[`${right}Ask`], price: columns[`${right}Price`] };
    const symbol = right === 'put' ? columns.putSymbol : columns.putSymbol && columns.symbol;
    return (own.ask ?? own.price)
      ? [{ table: table.withColumns({ ...columns, ...own, symbol, right: undefined }), right }]
      : [];
  });
  return named.length > 0 ? named : [{ table }];
}
