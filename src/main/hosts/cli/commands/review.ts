import type { Command } from 'commander';
import type { ReviewInputs } from '../../../../contract/review.ts';
import { DEFAULT_DYNAMICS } from '../../../../engine/dynamics/dynamics.ts';
import { InputError } from '../../../../engine/input-error.ts';
import { readJsonFile } from '../../../../formats/json.ts';
import { savedReviewSchema } from '../../../../formats/schemas/review.ts';
import { validate } from '../../../../formats/schemas/validate.ts';
import { runReview } from '../../../review/review.ts';
import { compareReviews, parseReviewInputs, savedReview } from '../../../review/saved-review.ts';
import { betasOption } from '../closes.ts';
import { readHoldings, readSourceFile } from '../inputs.ts';
import { withHoldingsOptions } from '../options.ts';
import {
  PART_OPTIONS,
  readParts,
  refuseStrayOptions,
  type ReviewOptions,
  sourcesOf,
  withOutOption,
} from '../review-options.ts';
import { deliver, destinationsOf } from '../review-output.ts';
import { POOL_FROM_POSITIONS, withRunner } from '../runner.ts';

type Part = keyof typeof PART_OPTIONS;

/** Each command is the same review, with some of its parts. */
interface ReviewCommand {
  readonly description: string;
  readonly parts: readonly Part[];
  /** It cannot run without one of these. */
  readonly needs?: Partial<Record<keyof ReviewOptions, string>>;
  readonly risk?: true;
  readonly scenarios?: readonly string[];
  /** Works under one dynamics only. */
  readonly single?: true;
}

const COMMANDS: Record<string, ReviewCommand> = {
  morning: {
    description: 'the whole morning: P&L explain, Greeks, stresses, value at risk, limits and reports',
    parts: ['stresses', 'limits', 'explain', 'valueAtRisk', 'reverse', 'trades'],
    risk: true,
    scenarios: ['grid', 'tims', 'span', 'frtb', 'history'],
  },
  risk: {
    description: 'cash Greeks by underlying, account and tag; marks; exercise alerts',
    parts: ['stresses', 'limits'],
    risk: true,
  },
  var: {
    description: 'historical value at risk and expected shortfall',
    parts: ['valueAtRisk'],
    needs: { closes: '--closes and --vol-closes', history: '--history' },
    single: true,
  },
  reverse: {
    description: 'the smallest move that loses a given amount',
    parts: ['reverse'],
    needs: { loss: '--loss' },
  },
  explain: {
    description: 'the P&L between two markets, by cause',
    parts: ['explain'],
    needs: { previousMarket: '--previous-market' },
    single: true,
  },
  'what-if': {
    description: 'Greeks, stresses and limits before and after some trades',
    parts: ['trades', 'stresses', 'limits', 'valueAtRisk'],
    needs: { trades: '--trades' },
    risk: true,
    scenarios: ['grid'],
  },
};

async function workOut(inputs: ReviewInputs) {
  const large = inputs.book.positions.length >= POOL_FROM_POSITIONS;
  return savedReview(
    inputs,
    await withRunner(large, (runner, control) => runReview(runner, inputs, control)),
  );
}

async function review(
  name: string,
  { needs, risk, scenarios, single }: ReviewCommand,
  given: ReviewOptions,
): Promise<void> {
  const options = { ...given, scenarios: given.scenarios ?? scenarios };
  if (needs && !Object.keys(needs).some((option) => option in options))
    throw new InputError(`"${name}" needs ${Object.values(needs).join(', or ')}.`);
  refuseStrayOptions(options);
  const dynamics = options.dynamics.split(',');
  if (single && dynamics.length > 1)
    throw new InputError(`"${name}" works under one dynamics at a time. Choose one.`);
  const sources = sourcesOf(options);
  const destinations = destinationsOf(
    options.out,
    sources.map((source) => source.name),
  );
  const holdings = await readHoldings(options);
  const parts = await readParts(options, holdings);
  const warnings = [...holdings.warnings, ...parts.warnings];
  // Parsed as a saved run will be, so that what is kept is what was run.
  const inputs = parseReviewInputs(
    { title: options.title, sources, ...holdings, dynamics, risk, ...parts, warnings },
    'The inputs',
  );
  await deliver(await workOut(inputs), destinations, options.json);
}

async function rerun(path: string, options: Pick<ReviewOptions, 'out' | 'json'>): Promise<void> {
  const destinations = destinationsOf(options.out, [path]);
  const kept = validate(
    savedReviewSchema,
    await readJsonFile(await readSourceFile(path), 'a saved run'),
    path,
  );
  const fresh = await workOut(parseReviewInputs(kept.inputs, path));
  await deliver(fresh, destinations, options.json, compareReviews(kept.review, fresh.review));
}

export function addReviews(program: Command): void {
  for (const [name, kind] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(kind.description);
    if (kind.single) command.option('--dynamics <name>', 'how the smile moves', DEFAULT_DYNAMICS[0]);
    else
      command.option(
        '--dynamics <a,b,...>',
        'how the smile moves; the first serves where one is shown',
        DEFAULT_DYNAMICS.join(','),
      );
    for (const option of kind.parts.flatMap((part) => PART_OPTIONS[part]())) command.addOption(option);
    if (kind.parts.some((part) => part !== 'explain')) command.addOption(betasOption());
    withOutOption(command).option('--title <text>', 'of the report');
    withHoldingsOptions(command).action((options: ReviewOptions) => review(name, kind, options));
  }
  const command = program
    .command('rerun')
    .description('work out a saved run again, and check that it reproduces')
    .argument('<file>');
  withOutOption(command).option('--json', 'print one JSON document').action(rerun);
}
