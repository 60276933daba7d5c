import {
  REPORT_FORMATS,
  type ReportFormat,
  type Reproduction,
  type SavedReview,
} from '../../../contract/review.ts';
import { runJob } from '../../jobs/jobs.ts';
import { displayed, headingOf, type Section } from '../../reports/section.ts';
import { sectionsOf, summaryOf } from '../../reports/sections.ts';
import { alarmsOf, breachesOf } from '../../../contract/review-text.ts';
import { type Destination, destinationsIn, writeOutput } from './destinations.ts';
import { EXIT_CODES } from './exit-codes.ts';
import { printResult, table } from './output.ts';

export function destinationsOf(paths: readonly string[] | undefined, inputs: readonly string[]) {
  return destinationsIn(REPORT_FORMATS, paths, inputs);
}

function describeSection(section: Section): string {
  const { cells, note } = displayed(section);
  const body = table(
    [section.columns.map(([heading]) => heading), ...cells],
    (j) => section.columns[j][1] === 'text',
  );
  return [headingOf(section), note, body].filter(Boolean).join('\n');
}

/** Writes the reports, prints the review, and sets the exit code that a scheduler acts on. */
export async function deliver(
  saved: SavedReview,
  destinations: readonly Destination<ReportFormat>[],
  json?: boolean,
  check?: Reproduction,
): Promise<void> {
  const { review } = saved;
  for (const { path, format } of destinations)
    await writeOutput(path, Buffer.from(await runJob('writeReport', { saved, format }), 'base64'));
  const breached = breachesOf(review).length > 0;
  const changes = check?.differences.map((difference) => `NOT REPRODUCED: ${difference}`) ?? [];
  const alarms = [...changes, ...alarmsOf(review)];
  const document = { ...review, breached, ...check, warnings: [...review.warnings, ...alarms] };
  printResult(document, json, () => [
    summaryOf(saved),
    ...sectionsOf(saved)
      .filter(({ shown }) => shown !== 0)
      .map(describeSection),
    ...(check?.reproduced ? ['Every figure of the saved run is reproduced.'] : []),
    ...alarms,
  ]);
  if (changes.length > 0) process.exitCode = EXIT_CODES.changed;
  else if (breached) process.exitCode = EXIT_CODES.breach;
  else if (!review.complete) process.exitCode = EXIT_CODES.incomplete;
}
