import { describe, expect, test } from 'vitest';
import { readBookFile } from '../../src/formats/book-file.ts';
import { writeTable, writeWorkbook } from '../../src/formats/write-table.ts';
import { fileOf, refusal } from './files.ts';

const SHARES = { underlying: 'SPY', kind: 'stock', quantity: 1200 };
const PUT = {
  underlying: 'SPY',
  right: 'put',
  strike: 552.5,
  expiry: '2026-12-18',
  exercise: 'american',
  quantity: -3,
  multiplier: 100,
};
const read = (text, options = {}) => readBookFile(fileOf(text), options);
const positionsIn = async (text) => (await read(text)).book.positions;

describe('tables', () => {
  test.each([
    'Symbol,Qty\nSPY,"1,200"\nSPY   261218P00552500,-3\nTotal,1197',
    'Underlying\tType\tStrike\tExpiry\tQuantity\nSPY\tStock\t\t\t1200\nSPY\tPut\t552.5\t18-Dec-26\t(3)',
    'Ticker;C/P;Strike;Maturity;Side;Contracts\nspy;;;;Long;1.200\nspy;P;552,5;18.12.2026;Short;3',
    'Security,Position\nSPY US Equity,1200\nSPY US 12/18/26 P552.5 Equity,-3',
  ])('%j', async (text) => {
    expect(await positionsIn(text)).toEqual([
      { id: '1', ...SHARES },
      { id: '2', ...PUT },
    ]);
  });

  test('the usual terms are assumed, and reported', async () => {
    const { book, assumptions, warnings } = await read(`id,symbol,qty,multiplier
      a,SPX261218C06000000,1,
      b,SPXW261218C06000000,1,10`);
    expect(book.positions).toMatchObject([
      { underlying: 'SPX', exercise: 'european', settlement: 'am', multiplier: 100 },
      { underlying: 'SPX', exercise: 'european', multiplier: 10 },
    ]);
    expect(book.positions[1].settlement).toBeUndefined();
    expect(assumptions).toEqual([
      { field: 'multiplier', value: 100, ids: ['a'] },
      { field: 'exercise', value: 'european', ids: ['a', 'b'] },
      { field: 'settlement', value: 'am', ids: ['a'] },
    ]);
    expect(warnings[0]).toContain('Assumed multiplier 100 for 1 option on SPX');
  });

  test('exotics, accounts, tags, currencies and marks', async () => {
    const positions =
      await positionsIn(`underlying,kind,right,strike,expiry,qty,barrier type,barrier,fixings,account,tags,ccy,mark
      IDX,,call,590,1,2,Down-and-Out,530,,Desk A,hedge; q3,eur,12.5
      IDX,asian,put,590,1,1,,,0.5 1,,,,`);
    expect(positions).toMatchObject([
      { expiry: 1, multiplier: 1, exercise: 'european', barrier: { type: 'down-out', level: 530 } },
      { kind: 'asian', fixings: [0.5, 1] },
    ]);
    expect(positions[0]).toMatchObject({
      account: 'Desk A',
      tags: ['hedge', 'q3'],
      currency: 'EUR',
      mark: 12.5,
    });
  });

  test('accents read alike however they are stored, and a code page is reported', async () => {
    const text = 'id,ticker,strike,qty,account\na,SPY,,1,Trésor\nTotal,,500,1,';
    const legacy = await readBookFile({ name: 'old.csv', bytes: Buffer.from(text, 'latin1') });
    expect(legacy.book.positions).toMatchObject([{ account: 'Trésor' }]);
    expect(legacy.warnings[0]).toContain('Windows-1252');
    expect((await read(text.normalize('NFD'))).book).toEqual(legacy.book);
  });

  test('a column that is not used is named', async () => {
    expect((await read('symbol,qty,multiplyer\nSPY,1,10')).warnings).toEqual([
      'These columns were not used: "multiplyer".',
    ]);
  });

  test.each([
    ['symbol,qty\nSPY261218P500,1\nF261218X12,1', 'row 3: "F261218X12" is neither'],
    ['symbol,qty\nSPY261318P00500000,1', 'row 2: "SPY261318P00500000" is neither'],
    ['symbol,qty\nSPY261218P500,ten', 'row 2: "ten" under "qty" is not a number'],
    ['symbol,qty\nSPY261218P500,1\nSPY,', 'row 3: has no quantity'],
    ['symbol,qty\nSPY,1,200', 'row 2: has more fields'],
    ['symbol,strike,qty\nSPY261218P500,510,1', 'the strike is 510, but the symbol says 500'],
    ['ticker,right,strike,expiry,qty\nSPY,put,,2026-12-18,1', 'row 2: a vanilla option needs "strike"'],
    ['ticker,side,qty\nSPY,long,-1', 'is long, but'],
    ['id,ticker,qty\na,SPY,1\na,QQQ,1', 'row 3 (id "a"): this id is used twice'],
    ['ticker,price\nSPY,1', 'A book needs a quantity'],
  ])('%j is refused', async (text, cause) => {
    expect((await refusal(read(text))).message).toContain(cause);
  });

  test.each(['csv', 'xlsx'])('names stay text through %s', async (format) => {
    const ids = ['=1+1', '+1', '-1', '@SUM(A1)', '<img onerror=alert(1)>', `'; drop table "books", €`];
    const rows = ids.map((id) => [id, 'SPY', -1.5, null]);
    const bytes = await writeTable({ name: 'a/b', headings: ['id', 'ticker', 'qty', 'mark'], rows }, format);
    const { book } = await readBookFile({ name: `book.${format}`, bytes });
    expect(book.positions).toEqual(ids.map((id) => ({ ...SHARES, id, quantity: -1.5 })));
  });
});

describe("brokers' exports", () => {
  test.each(
    Object.entries({
      'Interactive Brokers activity statement': `Statement,Header,Field Name,Field Value
        Account Information,Data,Account,X1
        Trades,Header,DataDiscriminator,Asset Category,Currency,Symbol,Quantity
        Trades,Data,Order,Stocks,USD,QQQ,5
        Open Positions,Header,DataDiscriminator,Asset Category,Currency,Symbol,Quantity,Mult,Cost Price,Close Price,Code
        Open Positions,Data,Summary,Stocks,USD,SPY,"1,200",1,580,600.5,
        Open Positions,Data,Lot,Stocks,USD,SPY,700,1,570,600.5,
        Open Positions,Total,,Stocks,USD,,,,,,
        Open Positions,Header,DataDiscriminator,Asset Category,Currency,Symbol,Quantity,Mult,Cost Price,Close Price,Code
        Open Positions,Data,Summary,Equity and Index Options,USD,SPY 18DEC26 552.5 P,-3,100,11,9.25,
        Open Positions,Data,Summary,Futures,USD,ESZ6,1,50,6000,6010,`,
      TWS: `Portfolio
        Account,Financial Instrument Description,Exchange,Position,Currency,Market Price,Market Value,Security Type
        X1,SPY,ARCA,1200,USD,600.5,720600,STK
        X1,SPY    DEC2026 552.5 P [SPY   261218P00552500 100],AMEX,-3,USD,9.25,-2775,OPT`,
      'Flex query': `"ClientAccountID","UnderlyingSymbol","Strike","Expiry","Put/Call","ReportDate","Quantity","MarkPrice","LevelOfDetail"
        "X1","SPY","0","","","20260601","1200","600.5","SUMMARY"
        "X1","SPY","0","","","20260601","700","600.5","LOT"
        "X1","SPY","552.5","20261218","P","20260601","-3","9.25","SUMMARY"`,
      Schwab: `"Positions for account X1 as of 04:10 PM ET, 2026/06/01"

        "Symbol","Description","Qty (Quantity)","Price","Price Chng % (Price Change %)","Asset Type",
        "SPY","AN INDEX FUND","1,200","$600.50","0.2%","ETFs & Closed End Funds",
        "SPY 12/18/2026 552.50 P","PUT AN INDEX FUND $552.5 EXP 12/18/26","-3","$9.25","N/A","Option",
        "Cash & Cash Investments","--","--","--","--","Cash and Money Market",
        "Account Total","--","--","--","--","--",`,
      'thinkorswim position statement': `Position Statement for X1 (margin) on 6/1/26 16:10:00

        None
        Instrument,Qty,Days,Trade Price,Mark,Mrk Chng,P/L Open,P/L Day,BP Effect
        SPY,,,,,,$10.00,($5.00),"($9,000.00)"
        AN INDEX FUND,"+1,200",,580,600.50,+.52,$5.00,($2.00),
        100 (Weeklys) 18 DEC 26 552.5 PUT,-3,200,11,9.25,-.10,$5.00,($3.00),

        Cash & Sweep Vehicle,"$1,000.00"
        OVERALL P/L YTD,($20.00)`,
      'thinkorswim account statement': `\ufeffAccount Statement for X1 (margin) since 5/1/26 through 6/1/26

        Account Trade History
        ,Exec Time,Spread,Side,Qty,Symbol,Exp,Strike,Type,Price
        ,5/20/26 10:00:00,STOCK,BUY,+5,QQQ,,,ETF,500

        Equities
        Symbol,Description,Qty,Trade Price,Mark,Mark Value
        SPY,AN INDEX FUND,+1200,580,600.50,"$720,600.00"
        ,OVERALL TOTALS,,,,"$720,600.00"

        Futures Options
        Symbol,Option Code,Exp,Strike,Type,Qty,Trade Price
        /ESZ26,./ESZ26P5000,DEC 26,5000,PUT,+1,40

        Options
        Symbol,Option Code,Exp,Strike,Type,Qty,Trade Price,Mark,Mark Value
        SPY,SPY261218P552.5,18 DEC 26,552.5,PUT,-3,11,9.25,"($2,775.00)"
        ,OVERALL TOTALS,,,,,,,"($2,775.00)"

        Profits and Losses
        Symbol,Description,P/L Open
        SPY,AN INDEX FUND,$10.00`,
      tastytrade: `Account,Symbol,Type,Quantity,Exp Date,DTE,Strike Price,Call/Put,Underlying Last Price,Mark
        X1,SPY,STOCK,1200,,,,,600.5,600.5
        X1,SPY   261218P00552500,OPTION,-3,"Dec 18, 2026",200d,552.5,Put,600.5,9.25
        X1,BTC/USD,CRYPTO,0.1,,,,,60000,60000`,
      Fidelity: `Account Number,Account Name,Symbol,Description,Quantity,Last Price,Current Value,Type
        X1,Individual,SPAXX**,HELD IN MONEY MARKET,,,$1000.00,Cash,
        X1,Individual,SPY,AN INDEX FUND,1200,$600.50,$720600.00,Cash,
        X1,Individual, -SPY261218P552.5,SPY DEC 18 2026 $552.50 PUT,-3,$9.25,-$2775.00,Margin,
        X1,Individual,Pending Activity,,,$12.00

        "These figures are for information, and may be out of date."
        "Date downloaded Jun-01-2026 4:10 p.m ET"`,
    }),
  )('%s', async (_, text) => {
    expect(await positionsIn(text)).toMatchObject([
      { ...SHARES, account: 'X1', mark: 600.5 },
      { ...PUT, account: 'X1', mark: 9.25 },
    ]);
  });

  test("Schwab's export of all accounts", async () => {
    const header = '"Symbol","Description","Quantity","Price","Security Type"';
    const positions = await positionsIn(`"Positions for All-Accounts as of 04:10 PM ET, 06/01/2026"
      "Individual X1"
      ${header}
      "SPY","AN INDEX FUND","5","$600.50","Equity"
      "Account Total","--","--","--","--"
      "Roth X2"
      ${header}
      "QQQ","ANOTHER","7","$500","Equity"`);
    expect(positions.map(({ account, quantity }) => [account, quantity])).toEqual([
      ['Individual X1', 5],
      ['Roth X2', 7],
    ]);
  });

  test('other assets are left out by name', async () => {
    const { warnings } = await read('Symbol,Security Type,Position\nSPY,STK,1\nESZ6,FUT,2');
    expect(warnings).toEqual(['Left out what is not a share or an equity option: "ESZ6" (row 3).']);
  });

  test('a history of transactions is refused', async () => {
    const text =
      'Date,Type,Action,Symbol,Quantity,Commissions\n2026-06-01,Trade,SELL_TO_OPEN,SPY261218P500,1,-1';
    expect((await refusal(read(text))).message).toContain('Export the positions instead');
  });
});

test('an SPX monthly settles at the open, on the Thursday too if its Friday is a holiday', async () => {
  const expiries = ['2025-03-20', '2025-03-21', '2025-04-17', '2026-06-18', '2026-04-02'];
  const rows = expiries.map((expiry) => `SPX,put,5000,${expiry},1`);
  const { book } = await readBookFile(fileOf(['ticker,right,strike,expiry,qty', ...rows].join('\n')));
  expect(book.positions.map(({ settlement = 'pm' }) => settlement)).toEqual(['pm', 'am', 'am', 'am', 'pm']);
});

describe('nothing risky passes for a long holding of shares', () => {
  test.each([
    'ABC Sep24 95C',
    'ABC 95C',
    'Sep24 95/90 put spread',
    'Sep 100 straddle',
    'Sep24 95 Puts',
    'ABC JUN24 4500 P',
    'ABC-DEC-C-52.5',
    'ABC Dec PUT $90',
    'PUT ABC INC 90',
    'ABC 24092P00095',
  ])('an option named %j is refused, with or without a readable one beside it', async (name) => {
    for (const heading of ['Symbol', 'Description'])
      for (const other of ['ABC,ABC,5', 'ABC240920P00100000,ABC,5']) {
        const { message } = await refusal(read(`${heading},Underlying,Qty\n${other}\n${name},ABC,-10`));
        expect(message).toContain(`row 3: "${name}" is neither`);
      }
  });

  test.each([
    'SPDR S&P 500 ETF',
    'Nasdaq 100 Covered Call ETF',
    'C3.AI INC',
    'ALPHABET INC CL C 0.001',
    'S&P 500 CALL ETF',
    '3M CO',
  ])('but shares of %j are read', async (name) =>
    expect(await positionsIn(`Symbol,Description,Qty\nSPY,${name},1200`)).toEqual([{ id: '1', ...SHARES }]),
  );

  test.each([
    ['Side', '0'],
    ['Barrier type', 'sideways'],
    ['Buy/Sell', '2'],
    ['Kind', 'variance swap'],
    ['Exercise', 'asiatic'],
  ])('a column headed %s is refused even if no cell can be read', async (heading, cell) => {
    const { message } = await refusal(read(`Symbol,Qty,${heading}\nSPY261218P00552500,3,${cell}`));
    expect(message).toContain(`row 2: "${cell}" under "${heading}"`);
  });

  test('"Sell Short" is short', async () =>
    expect(await positionsIn('Symbol,Qty,Side\nSPY261218P00552500,3,Sell Short')).toEqual([
      { id: '1', ...PUT },
    ]));

  test('another name beside the underlying is pointed out', async () => {
    const { warnings } = await read('Symbol,Underlying,Qty\nSPY261218P500,SPY,1\nspy,SPY,5\nESZ6,SPY,2');
    expect(warnings.at(-1)).toMatch(/^In row 4, .* taken for its shares/);
  });

  test('a multiplier on shares is pointed out', async () => {
    const { warnings } = await read('Symbol,Qty,Multiplier\nSPY,1200,100\nQQQ,5,1');
    expect(warnings).toEqual([expect.stringContaining('applied: 1200 SPY × 100.')]);
  });

  test('futures and unread sheets are omissions, and cash is none', async () => {
    const text = 'Symbol,Security Type,Position\nSPY,STK,1\nUSD,CASH,9';
    expect((await read(text)).omitted).toBeUndefined();
    expect((await read(`${text}\nESZ6,FUT,2`)).omitted).toEqual(['"ESZ6" (row 4)']);
    const sheets = ['Shares', 'More'].map((name) => ({
      name,
      headings: ['symbol', 'qty'],
      rows: [['SPY', 1]],
    }));
    const { omitted } = await readBookFile({ name: 'b.xlsx', bytes: await writeWorkbook(sheets) });
    expect(omitted).toEqual(['b.xlsx, sheet "More"']);
  });
});

describe('terms that could be misread', () => {
  const withColumns = (headings, cells) => `Underlying,Right,Expiry,${headings}\nSPY,put,2026-12-18,${cells}`;

  test.each([
    ['Qty,Strike', '1,95%', '"95%" under "Strike" is not a price'],
    ['Qty,Strike,Barrier type,Barrier', '1,500,up-out,120%', '"120%" under "Barrier" is not a price'],
    ['Qty,Strike,Barrier type,Barrier,Monitoring', '1,500,UO,600,1D', 'one date or a frequency'],
    ['Qty,Strike,Kind,Fixings', '1,500,asian,1M', 'one date or a frequency'],
    ['Qty,Strike,Product', '1,500,One Touch', '"One Touch" under "Product" is not read'],
    ['Qty,Strike,Style', '1,500,Digital', '"Digital" under "Style" is not read'],
    ['Qty,Strike,Product', '1,500,Barrier', 'has no barrierType'],
    ['Quantity,Strike,Position', '10,500,-10', '"-10" under "Position" is short'],
    ['Qty (000s),Strike', '1,500', 'is scaled'],
    ['Qty,Strike,ReportDate', '1,500,20260601\nSPY,put,2026-12-18,1,500,20260602', 'several days'],
  ])('%s of %j is refused', async (headings, cells, message) =>
    expect((await refusal(read(withColumns(headings, cells)))).message).toContain(message),
  );

  test("a desk's own spellings are read", async () => {
    const text = withColumns(
      'Qty,Sign,Strike,Product,KO Type,KO Level,Monitoring',
      '3,-1,500,Barrier,DI,400,continuous',
    );
    const [{ quantity, barrier }] = await positionsIn(text);
    expect([quantity, barrier]).toEqual([-3, { type: 'down-in', level: 400 }]);
  });

  test.each([
    ['Expiry (days)', 73, 0.2],
    ['Maturity (months)', 3, 0.25],
  ])('%s gives the unit', async (heading, count, expiry) =>
    expect(await positionsIn(`Ticker,Right,Strike,Qty,${heading}\nSPY,put,500,1,${count}`)).toMatchObject([
      { expiry },
    ]),
  );

  test('an adjusted or mini option keeps its own root', async () => {
    const rows = [
      ['SPY1', 'SPY'],
      ['XSP', 'SPX'],
      ['SPXW', 'SPX'],
      ['BRKB', 'BRK.B'],
    ];
    const text = rows
      .map(([root, underlying]) => `${root.padEnd(6)}261218P00500000,${underlying},1`)
      .join('\n');
    const { book, warnings } = await read(`Symbol,Underlying,Qty\n${text}`);
    expect(book.positions.map(({ underlying }) => underlying)).toEqual(['SPY1', 'XSP', 'SPX', 'BRK.B']);
    expect(warnings.at(-1)).toContain("In rows 2, 3, the option's root");
  });

  test('a blank side is pointed out, and a Treasury bill is no share', async () => {
    const { book, warnings } = await read('Symbol,Qty,Side\nSPY,1,Sell\nQQQ,2,\n912797GL5,1000,Buy');
    expect(book.positions.map(({ quantity }) => quantity)).toEqual([-1, 2]);
    expect(warnings).toEqual([
      expect.stringContaining('912797GL5'),
      expect.stringContaining('In row 3, the side is blank'),
    ]);
  });
});
