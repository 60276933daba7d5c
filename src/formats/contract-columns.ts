import type { Right } from '../engine/instruments/position.ts';
import { addDays } from '../engine/market/dates.ts';
import { memoized } from './memoized.ts';
import type { ColumnRule } from './table/columns.ts';
import type { Row } from './table/sheet.ts';
import type { Table } from './table/table.ts';
import { spelledAs, type Cell } from './values/cell.ts';
import { dateReadings } from './values/dates.ts';
import { isOptionSymbol, type OptionSymbol } from './values/symbols.ts';

// The columns that name an option, which chains and books share.

export const parseRight = spelledAs<Right>({
  call: 'call c calls ce calloption',
  put: 'put p puts pe putoption',
});

export const parseExercise = spelledAs({
  european: 'european e eu eur euro europeen europeenne europaisch',
  american: 'american a am amer us americain americaine amerikanisch',
  bermudan: 'bermudan bermuda b',
});

export const parseSettlement = spelledAs({ am: 'am open', pm: 'pm close' });

export const UNDERLYING_HEADINGS = `underlying underlyingsymbol underlyingticker undsymbol undticker underlier undl
  und ul stocksymbol actsymbol basecurrency sousjacent basiswert subyacente sottostante ticker symbol tckrsymb root stock asset`;

export const CONTRACT_COLUMNS = {
  symbol: {
    headings: `optionsymbol contractsymbol occsymbol osisymbol occ osi optioncode optionroot option contractid
      contractname contract instrumentname localsymbol symbol ticker instrument financialinstrument
      financialinstrumentdescription security calls puts code name description`,
    holds: isOptionSymbol,
    byContent: true,
  },
  right: {
    headings: `right optiontype opttype optiontyp optntp callput putcall callorput putorcall cp pc cpflag
      putcallindicator optionright type typ tipo sens kind side flag`,
    holds: (cell) => parseRight(cell) !== undefined,
    byContent: true,
  },
  strike: {
    headings: `strike strikeprice strikepr strikepx strkpric strk strikes exerciseprice k prixdexercice
      basispreis ausubungspreis preciodeejercicio`,
  },
  expiry: {
    headings: `expiry expiration expirationdate expirydate expirydt xprydt expdate exdate exp expiredate expirdate
      expires optionexpiration maturity maturitydate expirationtimestamp echeance maturite verfall verfallstag
      verfallsdatum falligkeit vencimiento scadenza`,
  },
  exercise: {
    headings: 'exercise exercisestyle exercisetype optionstyle style exstyle',
    holds: (cell) => parseExercise(cell) !== undefined,
  },
  settlement: {
    headings: 'settlement settlementtime ampm settle',
    holds: (cell) => parseSettlement(cell) !== undefined,
  },
} as const satisfies Record<string, ColumnRule>;

type ContractTable = Pick<Table<'right' | 'strike' | 'expiry'>, 'cell' | 'read' | 'number' | 'fault'>;

export function readRight(table: ContractTable, row: Row): Right | undefined {
  return table.read(row, 'right', parseRight, 'call or put');
}

/** Vendors differ by a day over an option that stops trading before it settles. */
const expiryFits = memoized((expiry: string) =>
  memoized((cell: Cell) => {
    const dates = Object.values(dateReadings(cell)).filter(Boolean);
    return dates.length === 0 || [0, -1, 1].some((days) => dates.includes(addDays(expiry, days)));
  }),
);

/** Refuses a row whose own columns contradict its symbol. */
export function checkAgainstSymbol(table: ContractTable, row: Row, symbol: OptionSymbol): void {
  const strike = table.number(row, 'strike') ?? symbol.strike;
  const agreement = {
    right: (readRight(table, row) ?? symbol.right) === symbol.right,
    // OptionMetrics and the OCC count strikes in thousandths.
    strike: Math.abs(strike - symbol.strike) < 0.006 || strike === Math.round(symbol.strike * 1000),
    expiry: expiryFits(symbol.expiry)(table.cell(row, 'expiry') ?? ''),
  };
  for (const term of ['right', 'strike', 'expiry'] as const) {
    if (agreement[term]) continue;
    const explanation = `the ${term} is ${table.cell(row, term)}, but the symbol says ${symbol[term]}. Correct one.`;
    throw table.fault(row, `${term} contradicts the symbol`, explanation);
  }
}
