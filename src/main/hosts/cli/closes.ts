import { Option } from 'commander';
import { InputError } from '../../../engine/input-error.ts';
import { type ScenarioSet, VOL_MODES } from '../../../engine/risk/scenario.ts';
import { type ClosesReplay, replayCloses } from '../../../engine/risk/scenarios/replay.ts';
import { runJob } from '../../jobs/jobs.ts';
import { readSourceFile } from './inputs.ts';
import { namedNumbers, numberThat, type ReadingOptions } from './options.ts';

export interface ClosesOptions
  extends ReadingOptions, Pick<ClosesReplay, 'window' | 'horizon' | 'volMode' | 'damping' | 'betas'> {
  readonly closes?: string;
  readonly volCloses?: string;
}

const count = numberThat((value) => Number.isInteger(value) && value > 0, 'a whole number above zero');

export const closesOptions = () => [
  new Option('--closes <file>', 'daily closes of an index'),
  new Option('--vol-closes <file>', 'daily closes of its volatility index'),
  new Option('--window <days>', 'how many of the latest days to use').argParser(count),
  new Option('--horizon <days>', 'the trading days that each move spans (default: 1)').argParser(count),
  new Option(
    '--vol-mode <mode>',
    "carry the volatility index's move over in points, or in proportion",
  ).choices(VOL_MODES),
  new Option(
    '--damping <power>',
    'of time, by which that move fades beyond 30 days (default: 0.5)',
  ).argParser(numberThat((power) => power >= 0 && power <= 2, 'from 0 to 2')),
];

export const betasOption = () =>
  new Option('--betas <ticker=beta,...>', 'how far each underlying moves with the index').argParser(
    namedNumbers('AAPL=1.2'),
  );

export async function readClosesReplay(
  options: ClosesOptions,
  dates: Pick<ClosesReplay, 'from' | 'to'>,
): Promise<ScenarioSet> {
  const { closes, volCloses, dateOrder, decimal, window, horizon, volMode, damping, betas } = options;
  if (closes === undefined || volCloses === undefined)
    throw new InputError('--closes and --vol-closes go together. Give both.');
  const [index, volIndex] = await Promise.all(
    [closes, volCloses].map(async (path) => {
      const read = await runJob('readCloses', {
        file: await readSourceFile(path),
        options: { dateOrder, decimal },
      });
      return { closes: read.closes, warnings: read.warnings.map((warning) => `${path}: ${warning}`) };
    }),
  );
  const set = replayCloses({
    index: index.closes,
    volIndex: volIndex.closes,
    ...dates,
    window,
    horizon,
    volMode,
    damping,
    betas,
  });
  return { ...set, notes: [...index.warnings, ...volIndex.warnings, ...(set.notes ?? [])] };
}
