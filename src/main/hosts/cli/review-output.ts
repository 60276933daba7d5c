import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, extname, resolve } from 'node:path';
import {
  REPORT_FORMATS,
  type ReportFormat,
  type Reproduction,
  type SavedReview,
} from '../../../contract/review.ts';
import { InputError } from '../../../engine/input-error.ts';
import { runJob } from '../../jobs/jobs.ts';
import { displayed, headingOf, type Section } from '../../reports/section.ts';
import { sectionsOf, summaryOf } from '../../reports/sections.ts';
import { alarmsOf, breachesOf } from '../../reports/wording.ts';
import { EXIT_CODES } from './exit-codes.ts';
import { printResult, table } from './output.ts';

interface Destination {
  readonly path: string;
  readonly format: ReportFormat;
}

/** Checked before any work, so that a long run is not lost to a slip. */
export function destinationsOf(paths: readonly string[] = [], inputs: readonly string[]): Destination[] {
  return paths.map((path) => {
    const format = REPORT_FORMATS.find((each) => extname(path).toLowerCase() === `.${each}`);
    if (!format) throw new InputError(`${path}: the name must end in one of .${REPORT_FORMATS.join(', .')}.`);
    if (inputs.some((input) => resolve(input) === resolve(path)))
      throw new InputError(`${path}: this is one of the inputs. Write to another file.`);
    return { path, format };
  });
}

async function write(saved: SavedReview, { path, format }: Destination): Promise<void> {
  const content = await runJob('writeReport', { saved, format });
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, content, 'base64');
  } catch (error) {
    throw new InputError(
      `${path}: cannot be written (${(error as NodeJS.ErrnoException).code}). Close it, or choose another place.`,
    );
  }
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
  destinations: readonly Destination[],
  json?: boolean,
  check?: Reproduction,
): Promise<void> {
  const { review } = saved;
  for (const destination of destinations) await write(saved, destination);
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
