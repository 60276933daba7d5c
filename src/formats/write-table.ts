import Papa from 'papaparse';

export type OutputCell = string | number | null;

export interface OutputTable {
  /** Names the worksheet. */
  readonly name: string;
  readonly headings: readonly string[];
  readonly rows: readonly (readonly OutputCell[])[];
}

/** A spreadsheet would run text that opens with one of these. */
const FORMULA_START = /^[=+\-@\t\r]/;
/** Without this mark, Excel reads UTF-8 in a legacy code page. */
const BYTE_ORDER_MARK = '\ufeff';
const LONGEST_SHEET_NAME = 31;
const COLUMN_WIDTH = { least: 10, most: 50, sampleRows: 200 };

function checkFinite({ name, rows }: OutputTable): void {
  const faulty = rows.findIndex((row) =>
    row.some((cell) => typeof cell === 'number' && !Number.isFinite(cell)),
  );
  if (faulty >= 0) throw new RangeError(`Row ${faulty + 1} of "${name}" holds a number that is not finite.`);
}

function writeCsv(table: OutputTable): Uint8Array {
  checkFinite(table);
  const text = Papa.unparse([table.headings, ...table.rows], { escapeFormulae: FORMULA_START });
  return new TextEncoder().encode(`${BYTE_ORDER_MARK}${text}\r\n`);
}

/** Excel's rules: short, distinct whatever the case, and free of some punctuation. */
function sheetNames(tables: readonly OutputTable[]): string[] {
  const taken = new Set<string>();
  return tables.map(({ name }) => {
    const plain = name.replace(/[[\]/\\:*?'\p{Cc}]/gu, ' ').trim() || 'Sheet';
    let distinct = plain.slice(0, LONGEST_SHEET_NAME);
    for (let i = 2; taken.has(distinct.toLowerCase()); i++)
      distinct = `${plain.slice(0, LONGEST_SHEET_NAME - 4)} ${i}`;
    taken.add(distinct.toLowerCase());
    return distinct;
  });
}

function columnWidths({ headings, rows }: OutputTable): { width: number }[] {
  const sample = [headings, ...rows.slice(0, COLUMN_WIDTH.sampleRows)];
  return headings.map((_, column) => {
    const lengths = sample.map((row) => (typeof row[column] === 'string' ? row[column].length + 2 : 0));
    return { width: Math.min(COLUMN_WIDTH.most, Math.max(COLUMN_WIDTH.least, ...lengths)) };
  });
}

/** An xlsx file with a worksheet for each table. Text is stored as text, never as a formula. */
export async function writeWorkbook(tables: readonly OutputTable[]): Promise<Uint8Array> {
  tables.forEach(checkFinite);
  const { default: writeXlsx } = await import('write-excel-file/universal');
  const names = sheetNames(tables);
  const sheets = tables.map((table, i) => ({
    sheet: names[i],
    columns: columnWidths(table),
    stickyRowsCount: 1,
    data: [
      table.headings.map((value) => ({ value, type: String, fontWeight: 'bold' as const })),
      ...table.rows.map((row) =>
        row.map((value) => (typeof value === 'string' ? { value, type: String } : value)),
      ),
    ],
  }));
  const blob = await writeXlsx(sheets).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}

/** In CSV, text that a spreadsheet would run gets an apostrophe before it, which the readers take off again. */
export async function writeTable(table: OutputTable, format: 'csv' | 'xlsx'): Promise<Uint8Array> {
  return format === 'csv' ? writeCsv(table) : writeWorkbook([table]);
}
