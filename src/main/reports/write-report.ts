import type { ReportFormat, SavedReview } from '../../contract/review.ts';
import { type OutputTable, writeTable, writeWorkbook } from '../../formats/write-table.ts';
import { finiteJson } from '../finite-json.ts';
import { reportPage } from './page.ts';
import { headingOf, type Section } from './section.ts';
import { inputsSection, sectionsOf, summaryOf, titleOf, warningsSection } from './sections.ts';
import { alarmsOf } from '../../contract/review-text.ts';

/** The first table says what the rest are, what they rest on, and what to beware of. */
function tablesOf(saved: SavedReview): OutputTable[] {
  const sections = sectionsOf(saved);
  const cover = {
    name: 'Summary',
    headings: [titleOf(saved), summaryOf(saved)],
    rows: [
      ...alarmsOf(saved.review).map((alarm) => ['Attention', alarm]),
      ...inputsSection(saved).rows,
      ...warningsSection(saved.review).rows.map((row) => ['Warning', ...row]),
      ...sections.flatMap(({ name, note }) => (note ? [[name, note]] : [])),
    ],
  };
  const plain = (section: Section) => ({
    name: headingOf(section),
    headings: section.columns.map(([heading]) => heading),
    rows: section.rows,
  });
  return [cover, ...sections.map(plain)];
}

/** One under another, each after a blank row and its name. */
function stacked([cover, ...rest]: readonly OutputTable[]): OutputTable {
  const rows = [
    ...cover.rows,
    ...rest.flatMap(({ name, headings, rows }) => [[], [name], headings, ...rows]),
  ];
  const width = rest.reduce((most, { headings }) => Math.max(most, headings.length), cover.headings.length);
  const padded = <Cell>(row: readonly Cell[]) => [...row, ...new Array<string>(width - row.length).fill('')];
  return { name: cover.name, headings: padded(cover.headings), rows: rows.map(padded) };
}

const WRITERS: Record<ReportFormat, (saved: SavedReview) => string | Promise<Uint8Array>> = {
  html: reportPage,
  xlsx: (saved) => writeWorkbook(tablesOf(saved)),
  csv: (saved) => writeTable(stacked(tablesOf(saved)), 'csv'),
  json: (saved) => `${finiteJson(saved)}\n`,
};

/** The file's content, in base64. */
export async function writeReport({
  saved,
  format,
}: {
  saved: SavedReview;
  format: ReportFormat;
}): Promise<string> {
  // Refuses a result that is not finite, whatever the format.
  finiteJson(saved.review);
  return Buffer.from(await WRITERS[format](saved)).toString('base64');
}
