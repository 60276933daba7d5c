import { BARRIER_TYPES } from '../../engine/instruments/position.ts';
import { CONTRACT_COLUMNS, UNDERLYING_HEADINGS } from '../contract-columns.ts';
import type { ColumnRule } from '../table/columns.ts';
import type { Table, TableKind } from '../table/table.ts';
import { spelledAs, toWord, type Cell } from '../values/cell.ts';
import { isNumber } from '../values/numbers.ts';

/** A `derivative` may move with equities, but cannot be priced here. An `other` asset is taken not to. */
export const parseAssetKind = spelledAs({
  vanilla: 'vanilla barrier barrieroption option options opt equityoption indexoption equityandindexoptions',
  stock:
    'stock stocks stk share shares equity equities etf etfs etfsclosedendfunds commonstock adr reit action aktie',
  digital: 'digital binary',
  asian: 'asian',
  lookback: 'lookback',
  derivative: `future futures fut fop futureoption futuresoption futuresoptions optionsonfutures cfd cfds war warrant
    warrants`,
  other: `cash cashandmoneymarket moneymarket bond bonds bill treasurybills fixedincome fund mutualfund mutualfunds forex
    fx crypto cryptocurrency`,
});

export const parseSide = spelledAs({
  long: 'long l buy b bought bot buytoopen buytoclose buytocover bto achat kauf',
  short:
    'short s sell sellshort shortsell soldshort ss sold sld selltoopen selltoclose sto written vente verkauf',
});

export function parseBarrierType(cell: Cell): string | undefined {
  const word = toWord(cell).replace('and', '');
  const initials = (type: string) =>
    type.replace(/^(up|down)-(.).*/, (_, side: string, knock: string) => side[0] + knock);
  return BARRIER_TYPES.find((type) => toWord(type) === word || initials(type) === word);
}

const VOCABULARY = {
  ...CONTRACT_COLUMNS,
  exercise: { ...CONTRACT_COLUMNS.exercise, certain: 'exercise exercisestyle exercisetype exstyle' },
  underlying: {
    headings: `${UNDERLYING_HEADINGS} financialinstrumentdescription financialinstrument instrument security`,
  },
  quantity: {
    headings:
      'quantity qty position pos netposition contracts lots size shares units quantite anzahl menge stuck cantidad',
  },
  side: {
    headings: 'side longshort buysell direction bs ls sign action position sens',
    holds: (cell) => parseSide(cell) !== undefined,
    certain: 'side longshort buysell direction bs ls sign',
    byContent: true,
  },
  kind: {
    headings:
      'kind assettype securitytype sectype assetcategory assetclass instrumenttype producttype product payoff type',
    // Fidelity's "Type" is Cash or Margin, for assets of every kind.
    holds: (cell) => parseAssetKind(cell) !== undefined && toWord(cell) !== 'cash',
    certain: 'kind',
  },
  multiplier: {
    headings:
      'multiplier mult contractsize contractmultiplier lotsize pointvalue multiplicateur multiplikator',
  },
  id: { headings: 'id positionid tradeid dealid ref reference' },
  account: {
    headings: 'account accountnumber accountid clientaccountid acct accountname portfolio book compte konto',
  },
  tags: { headings: 'tags tag labels label strategy group' },
  currency: { headings: 'currency ccy cur currencyprimary devise wahrung' },
  mark: { headings: 'mark markprice marketprice closeprice lastprice last price mid' },
  barrierType: {
    headings: 'barriertype knocktype kotype barrier',
    holds: (cell) => parseBarrierType(cell) !== undefined,
    certain: 'barriertype knocktype kotype',
  },
  barrierLevel: { headings: 'barrierlevel kolevel kilevel knockout knockin barrier level' },
  barrierLower: { headings: 'barrierlower lowerbarrier lower' },
  barrierUpper: { headings: 'barrierupper upperbarrier upper' },
  rebate: { headings: 'rebate barrierrebate' },
  monitoring: { headings: 'monitoring barriermonitoring' },
  touched: { headings: 'touched barriertouched' },
  fixings: { headings: 'fixings fixingdates' },
  observed: { headings: 'observed' },
  exerciseTimes: { headings: 'exercisetimes exercisedates' },
} as const satisfies Record<string, ColumnRule>;

export type BookMeaning = keyof typeof VOCABULARY;
export type BookTable = Table<BookMeaning>;

export const BOOK: TableKind<BookMeaning> = {
  vocabulary: VOCABULARY,
  // A row with a number for its quantity is a position, which a mapping by place must not take for the header.
  isComplete: ({ quantity, symbol, underlying }, header) =>
    Boolean(quantity && !isNumber(header.cells[quantity[0]]) && (symbol ?? underlying)),
};
