import { basename, extname } from 'node:path';
import { type Command, Option } from 'commander';
import type { ReviewInputs } from '../../../contract/review.ts';
import { InputError } from '../../../engine/input-error.ts';
import { underlyingsOf } from '../../../engine/instruments/position.ts';
import type { ScenarioSet } from '../../../engine/risk/scenario.ts';
import { scenariosFor } from '../../../engine/risk/scenarios/templates.ts';
import { parseLimits } from '../../../formats/documents.ts';
import { readJsonFile } from '../../../formats/json.ts';
import { listed } from '../../../formats/wording.ts';
import { mergeMarkets } from '../../analysis/merge-markets.ts';
import { closesOptions, type ClosesOptions, readClosesReplay } from './closes.ts';
import { readBook, readMarkets, readScenarios, readSourceFile } from './inputs.ts';
import { type HoldingsOptions, isoDate, numberThat, positiveNumber, repeated } from './options.ts';

export interface ReviewOptions extends HoldingsOptions, ClosesOptions {
  readonly dynamics: string;
  readonly title?: string;
  readonly out?: readonly string[];
  readonly scenarios?: readonly string[];
  readonly limits?: string;
  readonly history?: string;
  readonly confidence?: number;
  readonly loss?: number;
  readonly days?: number;
  readonly previousMarket?: readonly string[];
  readonly previousBook?: string;
  readonly previousDate?: string;
  readonly previousSpot?: number;
  readonly trades?: string;
}

/** Each part of a review, and its options. The first is the one that asks for the part. */
export const PART_OPTIONS = {
  stresses: () => [
    new Option(
      '--scenarios <file|set>',
      'a file, or grid, tims, span, frtb or history; repeat it for more',
    ).argParser(repeated),
  ],
  limits: () => [new Option('--limits <file>', 'limits to check; a breach exits with 3')],
  valueAtRisk: () => [
    ...closesOptions(),
    new Option('--history <file>', 'in place of closes, scenarios such as "replay" makes').conflicts([
      'closes',
      'volCloses',
      'window',
      'horizon',
      'volMode',
      'damping',
    ]),
    new Option('--confidence <decimal>', 'of the value at risk (default: 0.99)').argParser(
      numberThat((level) => level >= 0.5 && level < 1, 'from 0.5 to below 1, such as 0.99'),
    ),
  ],
  reverse: () => [
    new Option('--loss <amount>', 'find the smallest move that loses this much').argParser(positiveNumber),
    new Option('--days <number>', 'that pass in that move').argParser(
      numberThat((days) => days >= 0, 'zero or more'),
    ),
  ],
  explain: () => [
    new Option(
      '--previous-market <file>',
      'explain the P&L since this market; repeat it for more underlyings',
    ).argParser(repeated),
    new Option('--previous-book <file>', "what was held then (default: today's positions)"),
    new Option('--previous-date <date>', 'as --date, for that market').argParser(isoDate),
    new Option('--previous-spot <price>', 'as --spot, for that market').argParser(positiveNumber),
  ],
  trades: () => [new Option('--trades <file>', 'what-if positions, to see the figures before and after')],
};

export function withOutOption(command: Command): Command {
  return command.option(
    '--out <file>',
    'write a report as .html, .xlsx or .csv, or save the run as .json; repeat it for more',
    repeated,
  );
}

const USUAL_WINDOW = 500;

export function sourcesOf(options: ReviewOptions): NonNullable<ReviewInputs['sources']> {
  const roles = {
    Market: options.market,
    Book: options.book,
    'Previous market': options.previousMarket,
    'Previous book': options.previousBook,
    Scenarios: options.scenarios,
    Limits: options.limits,
    History: options.history,
    'Index closes': options.closes,
    'Volatility index closes': options.volCloses,
    'What-if trades': options.trades,
  };
  return Object.entries(roles).flatMap(([role, names = []]) =>
    [names].flat().map((name) => ({ role, name })),
  );
}

/** An option that only qualifies another would be ignored without it. */
export function refuseStrayOptions(options: ReviewOptions): void {
  const { closes, previousMarket, history } = options;
  const needs: [flag: string, given: unknown, dependants: unknown[]][] = [
    ['--previous-market', previousMarket, [options.previousBook, options.previousDate, options.previousSpot]],
    [
      '--closes',
      closes,
      [options.volCloses, options.window, options.horizon, options.volMode, options.damping],
    ],
    ['--closes or --history', closes ?? history, [options.confidence]],
    ['--loss', options.loss, [options.days]],
  ];
  const unmet = needs.find(
    ([, given, dependants]) => given === undefined && dependants.some((each) => each !== undefined),
  );
  if (unmet)
    throw new InputError(`Some of these options mean nothing without ${unmet[0]}. Add it, or remove them.`);
}

async function readHistory(
  options: ReviewOptions,
  { market, book }: Pick<ReviewInputs, 'market' | 'book'>,
): Promise<ScenarioSet | undefined> {
  const { history, closes, betas, window = USUAL_WINDOW, volMode = 'relative' } = options;
  if (history !== undefined)
    return { ...scenariosFor(await readScenarios(history), underlyingsOf(book)), ...(betas && { betas }) };
  if (closes === undefined) return undefined;
  return readClosesReplay({ ...options, window, volMode }, { to: market.asOf.slice(0, 10) });
}

/** Reads the files of each part that the options ask for. */
export async function readParts(options: ReviewOptions, holdings: Pick<ReviewInputs, 'market' | 'book'>) {
  const {
    limits,
    confidence = 0.99,
    loss,
    days,
    betas,
    previousMarket,
    previousDate: date,
    previousSpot: spot,
  } = options;
  const warnings: string[] = [];
  const readPositions = async (path: string | undefined) => {
    if (path === undefined) return undefined;
    const read = await readBook(path, options);
    warnings.push(...read.warnings.map((warning) => `${basename(path)}: ${warning}`));
    return read.book;
  };
  const stresses = await Promise.all(
    (options.scenarios ?? []).map(async (given) => {
      const set = await readScenarios(given);
      const takesBetas = betas && 'template' in set && set.template === 'history';
      return { name: basename(given, extname(given)), scenarios: takesBetas ? { betas, ...set } : set };
    }),
  );
  const without = stresses.filter(({ scenarios }) => !('betas' in scenarios && scenarios.betas === betas));
  if (betas && without.length > 0)
    warnings.push(
      `--betas does not apply to these stresses: ${listed(without.map(({ name }) => name))}. A file of scenarios takes its own "betas".`,
    );
  const history = await readHistory(options, holdings);
  const earlier =
    previousMarket && (await readMarkets(previousMarket, { ...options, date, time: undefined, spot }));
  warnings.push(
    ...(earlier ?? []).flatMap((document) =>
      document.warnings.map((warning) => `Previous market: ${warning}`),
    ),
  );
  return {
    stresses,
    limits:
      limits === undefined
        ? undefined
        : parseLimits(await readJsonFile(await readSourceFile(limits), 'limits'), limits),
    valueAtRisk: history && { scenarios: history, confidence },
    reverse: loss === undefined ? undefined : { loss, days, betas },
    previous: earlier && { market: mergeMarkets(earlier), book: await readPositions(options.previousBook) },
    trades: await readPositions(options.trades),
    warnings,
  };
}
