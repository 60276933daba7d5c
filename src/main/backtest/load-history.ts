import { isDeepStrictEqual } from 'node:util';
import { version } from '../../../package.json';
import type { HistoryDocument, Simulation } from '../../contract/backtest.ts';
import type { Stored } from '../../contract/documents.ts';
import type { MarketOptions } from '../../contract/market.ts';
import type { Control } from '../../contract/protocol.ts';
import { checkHistory } from '../../engine/hedging/history/check-history.ts';
import { worldNamed } from '../../engine/hedging/simulation/worlds.ts';
import { InputError } from '../../engine/input-error.ts';
import type { SourceFile } from '../../formats/source-file.ts';
import { listed } from '../../formats/wording.ts';
import type { Resources } from '../resources.ts';
import type { FileRecord, KeyedSnapshot } from '../store/history-store.ts';
import { inLanes, stepCounter } from './lanes.ts';
import { hashOf, type PackedDay } from './packed-day.ts';

export type HistoryResources = Pick<Resources, 'documents' | 'histories' | 'runner'>;

/** Each release fits afresh, since it may fit better. Histories that are already stored keep their fits. */
function keyOf(...parts: readonly (string | Uint8Array)[]): string {
  return hashOf(version, ...parts);
}

/** Stores each fit as it arrives, so that a cancelled import loses nothing. */
class DayFitter {
  /** How many days were not found in the store. */
  fitted = 0;
  readonly #resources: HistoryResources;
  readonly #signal: AbortSignal | undefined;

  constructor(resources: HistoryResources, { signal }: Control) {
    this.#resources = resources;
    this.#signal = signal;
  }

  fit(days: readonly PackedDay[], onDay: () => void): Promise<KeyedSnapshot[]> {
    const { histories, runner } = this.#resources;
    return inLanes(days, async ({ snapshot, chain }) => {
      const key = keyOf(snapshot.key);
      let fit: KeyedSnapshot['fit'] | undefined = histories.summary(key);
      if (!fit) {
        const [day] = await runner.run('fitDay', [chain], { signal: this.#signal });
        fit = 'problem' in day ? day : histories.addDay(key, day);
        this.fitted++;
      }
      onDay();
      return { ...snapshot, key, fit };
    });
  }
}

/** Among files on several underlyings, `wanted` picks its own and does not rename the rest. */
function ofOneUnderlying(
  snapshots: readonly KeyedSnapshot[],
  wanted: string | undefined,
  warnings: string[],
): readonly KeyedSnapshot[] {
  const nameOf = (day: KeyedSnapshot): string => day.statedUnderlying ?? day.underlying;
  const names = [...new Set(snapshots.map(nameOf))];
  if (names.length === 1) return snapshots;
  const own = snapshots.filter((day) => wanted && nameOf(day) === day.underlying);
  if (own.length === 0)
    throw new InputError(`The files are on several underlyings: ${listed(names)}. Give --underlying TICKER.`);
  warnings.push(`Only the files on ${own[0].underlying} are used, of those on ${listed(names)}.`);
  return own;
}

function store(
  { documents }: HistoryResources,
  { snapshots, warnings }: FileRecord,
  simulation?: Simulation,
): Stored<'history'> {
  const { days, findings } = checkHistory(snapshots);
  if (days.length < 2) {
    const causes = findings.filter(({ kind }) => kind === 'repeat' || kind === 'unfitted').slice(0, 3);
    const found = `A backtest needs quotes on two days or more, and this history has ${days.length}. Add more days.`;
    throw new InputError([found, ...causes.map(({ detail }) => detail)].join(' '));
  }
  const body: HistoryDocument = {
    underlying: days[0].underlying,
    simulation,
    days: days.map(({ key, fit }) => ({ ...fit, key })),
    findings,
    warnings: [...new Set(warnings)],
  };
  const same = documents
    .list()
    .filter(({ kind }) => kind === 'history')
    .map(({ id }) => documents.get(id, 'history'))
    .find((stored) => isDeepStrictEqual(stored.body, JSON.parse(JSON.stringify(body))));
  const name = simulation
    ? `Simulated: ${worldNamed(simulation.world).label}, ${simulation.days} days, seed ${simulation.seed}`
    : `${body.underlying} ${days[0].date} to ${days[days.length - 1].date}`;
  return same ?? documents.add('history', name, body);
}

/** A single spot can only be that of one day. */
function closesFromOptions({ spot, date }: MarketOptions): SourceFile[] {
  if (spot === undefined) return [];
  if (date === undefined)
    throw new InputError(
      'One spot cannot serve every day of a history. Add a file of daily closes, or say which date the spot is for.',
    );
  return [{ name: 'The given spot', bytes: Buffer.from(`date,close\n${date},${spot}\n`) }];
}

/** Reads and fits whatever is not yet stored. Files of closes may be among the files; `options.date` is the last day. */
export async function importHistory(
  resources: HistoryResources,
  files: readonly SourceFile[],
  given: MarketOptions,
  control: Control,
) {
  const { histories, runner } = resources;
  const { underlying, rate, exercise, dateOrder, decimal, date: lastDay } = given;
  const options = { underlying, rate, exercise, dateOrder, decimal };
  const quiet = { signal: control.signal };
  const givenCloses = closesFromOptions(given);
  const isCloses = await runner.run(
    'holdsOnlyCloses',
    files.map((file) => ({ file, options })),
    quiet,
  );
  const closes = [...files.filter((_, i) => isCloses[i]), ...givenCloses];
  const chains = files.filter((_, i) => !isCloses[i]);
  if (chains.length === 0)
    throw new InputError(
      `${listed(files.map(({ name }) => name))}: holds no option chain. Add at least one.`,
    );

  const reading = hashOf(JSON.stringify(options), ...closes.flatMap(({ name, bytes }) => [name, bytes]));
  const fitter = new DayFitter(resources, control);
  const step = stepCounter(chains.length, control);
  const records = await inLanes(chains, async (file): Promise<FileRecord> => {
    const key = keyOf(reading, file.name, file.bytes);
    let record = histories.file(key);
    if (record) step();
    else {
      const [{ days, warnings }] = await runner.run(
        'readHistory',
        [{ files: [file, ...closes], options }],
        quiet,
      );
      record = { snapshots: await fitter.fit(days, () => step(1 / days.length)), warnings };
      histories.addFile(key, record);
    }
    return record;
  });

  const warnings = records.flatMap((record) => record.warnings);
  const all = ofOneUnderlying(
    records.flatMap((record) => record.snapshots),
    underlying,
    warnings,
  );
  const snapshots = all.filter(({ date }) => lastDay === undefined || date <= lastDay);
  return { history: store(resources, { snapshots, warnings }), fitted: fitter.fitted };
}

export async function simulateHistory(resources: HistoryResources, simulation: Simulation, control: Control) {
  const [days] = await resources.runner.run('simulateHistory', [simulation], { signal: control.signal });
  const fitter = new DayFitter(resources, control);
  const snapshots = await fitter.fit(days, stepCounter(days.length, control));
  return { history: store(resources, { snapshots, warnings: [] }, simulation), fitted: fitter.fitted };
}
