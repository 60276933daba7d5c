import { InputError } from '../../engine/input-error.ts';
import { checkLimit } from '../limits.ts';
import { Captions } from '../table/captions.ts';
import { notationOf, type Notation, type NotationOptions } from '../table/notation.ts';
import { filledCells, isFilled, isTotalsRow, rowText } from '../table/rows.ts';
import type { Row, Sheet } from '../table/sheet.ts';
import { MOST_TITLE_ROWS } from '../table/table.ts';
import { isMissing, type Cell } from '../values/cell.ts';
import { isDate } from '../values/dates.ts';
import { hasPercentSign, isNumber } from '../values/numbers.ts';
import { parseTenor, unitsPerYear } from '../values/tenors.ts';
import { listed, quoted, rowsNamed } from '../wording.ts';
import { isAtTheMoney, parseDeltaLabel } from './strike-labels.ts';
import type { PlacedCell, VolPoint, VolPoints } from './vol-points.ts';

const EXPIRY_WORD = /exp|matur|tenor|term|time|years|days|months|\bt\b/i;
const STRIKE_WORD = /strike|money|delta|\bk\b/i;
/** Columns that vendors put between the labels and the volatilities. `#DIV/0!` is not one. */
const SIDE_HEADING = /f(?:or)?w(?:ar)?d|spot|rate|(?<!#)div|yield|date/i;
const LONGEST_EXPIRY_YEARS = 30;

/** `25D` is `either`: 25 days or 25 delta. So is a bare number. */
function axisOf(cell: Cell): 'expiry' | 'strike' | 'either' | undefined {
  if (isNumber(cell)) return hasPercentSign(cell) ? 'strike' : 'either';
  const isTime = parseTenor(cell) !== undefined || isDate(cell);
  if (isAtTheMoney(cell) || parseDeltaLabel(cell) !== undefined) return isTime ? 'either' : 'strike';
  return isTime ? 'expiry' : undefined;
}

const isLabel = (cell: Cell | undefined) => cell !== undefined && axisOf(cell) !== undefined;

const namesAxis = (heading: Cell) => EXPIRY_WORD.test(String(heading)) || STRIKE_WORD.test(String(heading));

export interface Matrix {
  readonly sheet: Sheet;
  readonly header: Row;
  /** The column of the rows' labels, and the first column of volatilities. */
  readonly labelColumn: number;
  readonly firstColumn: number;
  readonly titles: readonly Row[];
  readonly body: readonly Row[];
}

function matrixAt(sheet: Sheet, at: number): Matrix | undefined {
  const [top, next] = [sheet.rows[at], sheet.rows[at + 1]];
  if (!next) return undefined;
  // Pasted text, and R's output, leave out the empty corner.
  const lacksCorner = isLabel(top.cells[0]) && next.cells.length > top.cells.length;
  const header = lacksCorner ? { line: top.line, cells: ['', ...top.cells] } : top;
  const firstColumn = header.cells.findIndex(
    (cell, column) => isLabel(cell) && (column > 0 || Number(cell) !== 0),
  );
  const labels = header.cells.slice(firstColumn).filter(isFilled);
  if (firstColumn < 1 || labels.filter(isLabel).length < Math.max(2, 0.7 * labels.length)) return undefined;

  const body = sheet.rows.slice(at + 1);
  const corner = [...header.cells.keys()].slice(0, firstColumn);
  const labelling = corner.filter((column) => body.slice(0, 2).some(({ cells }) => isLabel(cells[column])));
  // An exact date is better than the tenor beside it.
  const dated = labelling.find(
    (column) => axisOf(next.cells[column] ?? '') === 'expiry' && isDate(next.cells[column]),
  );
  const labelColumn = dated ?? labelling.find((column) => namesAxis(header.cells[column])) ?? labelling[0];
  if (labelColumn === undefined) return undefined;
  const across = new Set(labels.map(axisOf));
  const down = body
    .slice(0, 20)
    .map(({ cells }) => cells[labelColumn] ?? '')
    .filter(isLabel);
  const isOneSort = (['expiry', 'strike'] as const).some(
    (axis) => across.has(axis) && down.every((cell) => axisOf(cell) === axis),
  );
  // The rows of a list mix dates with prices, and repeat their first cell.
  const isRecord =
    (across.has('expiry') && labels.some((cell) => isNumber(cell) && !Number.isInteger(Number(cell)))) ||
    (down.length > 1 && new Set(down).size < down.length / 2 + 1);
  if (isOneSort || isRecord) return undefined;
  return { sheet, header, labelColumn, firstColumn, titles: sheet.rows.slice(0, at), body };
}

/** A row of expiries or strikes, above rows that each open with one of the other. */
export function findMatrix(sheet: Sheet): Matrix | undefined {
  for (let at = 0; at < Math.min(MOST_TITLE_ROWS, sheet.rows.length); at++) {
    const matrix = matrixAt(sheet, at);
    if (matrix) return matrix;
    // Below a row of figures, any other would be data and not a header.
    if (sheet.rows[at].cells.filter(isNumber).length > 3) return undefined;
  }
  return undefined;
}

/** Whether the rows' labels are the expiries. */
function expiriesRunDown(
  source: string,
  axes: readonly (readonly PlacedCell[])[],
  corner: string,
  notation: Notation,
  warnings: string[],
): boolean {
  const numbers = axes.map((axis) => axis.flatMap((label) => notation.number(label.cell, label) ?? []));
  const sorts = axes.map((axis) => new Set(axis.map(({ cell }) => axisOf(cell))));
  const [expiryWord, strikeWord] = [corner.search(EXPIRY_WORD), corner.search(STRIKE_WORD)];
  const spread = (axis: number) => Math.max(...numbers[axis]) / Math.min(...numbers[axis]);
  const isSerial = (value: number) => Number.isInteger(value) && isDate(value) && value > 30_000;
  // The first clue that holds for one axis alone decides.
  const clues: ((axis: number) => boolean)[] = [
    (axis) => sorts[axis].has('expiry'),
    (axis) => !sorts[axis].has('strike'),
    (axis) => numbers[axis].length === 0,
    (axis) => numbers[axis].every((value) => value <= LONGEST_EXPIRY_YEARS * unitsPerYear(corner)),
    (axis) => numbers[axis].every(isSerial),
    (axis) =>
      axis === 0
        ? expiryWord >= 0 && (strikeWord < 0 || expiryWord < strikeWord)
        : strikeWord >= 0 && (expiryWord < 0 || strikeWord < expiryWord),
    (axis) => spread(axis) >= 2 * spread(1 - axis),
  ];
  const clue = clues.find((holds) => holds(0) !== holds(1));
  if (!clue) {
    throw new InputError(
      `${source}: either axis could be the expiries. Write what the rows are, "Expiry" or "Strike", in the corner.`,
    );
  }
  if (clue === clues.at(-1))
    warnings.push(`Neither axis is named. The ${clue(0) ? 'rows' : 'columns'} are taken to be the expiries.`);
  return clue(0);
}

function checkRow({ sheet, header, labelColumn }: Matrix, row: Row): void {
  const refuse = (cause: string): never => {
    throw new InputError(`${sheet.name}, row ${row.line}: ${cause}`);
  };
  const label = row.cells[labelColumn] ?? '';
  if (!isLabel(label)) refuse(`${quoted(label)} is not an expiry or a strike. Correct it.`);
  if (
    row.cells.some((cell, column) => column > labelColumn && column >= header.cells.length && isFilled(cell))
  ) {
    refuse('has more values than the header has labels. Add the label, or remove the value.');
  }
  if (sheet.delimiter === ' ' && row.cells.length < header.cells.length) {
    refuse('has too few values, and spaces do not show which is missing. Write - for a gap.');
  }
}

export function readMatrix(matrix: Matrix, options: NotationOptions): VolPoints {
  const { sheet, header, labelColumn, firstColumn, titles } = matrix;
  checkLimit('gridCells', matrix.body.length * (header.cells.length - firstColumn), sheet.name);
  const notation = notationOf(sheet, options);
  const warnings: string[] = [];
  // Under percentages, a vendor may repeat the strikes as levels, in a row with no label.
  const isSubheader = (row: Row) => row === matrix.body[0] && !isFilled(row.cells[labelColumn] ?? '');
  const isNote = (row: Row) =>
    isSubheader(row) ||
    isTotalsRow(row) ||
    (!isLabel(row.cells[labelColumn]) && filledCells(row).filter(isNumber).length < 2);
  const notes = matrix.body.filter(isNote);
  const rows = matrix.body.filter((row) => !isNote(row));
  for (const row of rows) checkRow(matrix, row);

  const across = header.cells
    .map((cell, column) => ({ cell, column, line: header.line }))
    .slice(labelColumn + 1)
    .filter(
      ({ cell, column }) => column >= firstColumn || !(namesAxis(cell) || SIDE_HEADING.test(String(cell))),
    );
  const used = across.filter(({ column }) => rows.some(({ cells }) => !isMissing(cells[column])));
  const stray = used.find(({ cell }) => !isLabel(cell));
  if (stray) {
    throw new InputError(
      `${sheet.name}, row ${header.line}: ${quoted(stray.cell)}, over column ${stray.column + 1}, is not an expiry or a strike. Correct it, or remove the column.`,
    );
  }
  const down = rows.map(({ cells, line }) => ({ cell: cells[labelColumn], column: labelColumn, line }));
  const corner = String(header.cells[labelColumn]);
  const runDown = used.length === 0 || expiriesRunDown(sheet.name, [down, used], corner, notation, warnings);

  const points = rows.flatMap(({ cells, line }, i) =>
    used.flatMap((top): VolPoint[] => {
      const vol = { cell: cells[top.column], line, column: top.column };
      if (isMissing(vol.cell)) return [];
      return [runDown ? { expiry: down[i], strike: top, vol } : { expiry: top, strike: down[i], vol }];
    }),
  );
  const unused = header.cells
    .slice(0, firstColumn)
    .filter((cell, column) => column !== labelColumn && isFilled(cell));
  if (unused.length > 0) warnings.push(`These columns were not used: ${listed(unused.map(quoted))}.`);
  if (notes.length > 0)
    warnings.push(`Passed over what is not a volatility, in ${rowsNamed(notes.map(({ line }) => line))}.`);
  const captions = new Captions(sheet.name, [...titles, ...notes], notation);
  const strikeHeading = [corner, ...titles.map(rowText)].join(', ');
  return { points, notation, captions, expiryHeading: corner, strikeHeading, warnings };
}
