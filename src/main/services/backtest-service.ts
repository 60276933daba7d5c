import type { z } from 'zod';
import {
  type BACKTEST_CALLS,
  type BacktestDocument,
  DEFAULT_SIMULATION,
  type StudySettings,
} from '../../contract/backtest.ts';
import type { Control } from '../../contract/protocol.ts';
import { DELTAS, MATURITIES } from '../../engine/hedging/buckets.ts';
import { RULE_CATALOGUE } from '../../engine/hedging/rules/rules.ts';
import { WORLD_CATALOGUE } from '../../engine/hedging/simulation/worlds.ts';
import { RecentCache } from '../../engine/recent-cache.ts';
import { parseBook } from '../../formats/documents.ts';
import { writeWorkbook } from '../../formats/write-table.ts';
import { tablesOf } from '../backtest/export-tables.ts';
import { importHistory, simulateHistory } from '../backtest/load-history.ts';
import { Backtest } from '../backtest/run-backtest.ts';
import type { Resources } from '../resources.ts';
import { type Handlers, toSourceFile } from './service.ts';

interface OnHistory {
  readonly historyId: number;
  readonly settings: StudySettings;
}
type Hedge = z.output<(typeof BACKTEST_CALLS)['hedgeBook']['input']>['hedge'];

/** Keeps the latest results, so that saving or exporting one does not run it again. */
function remembering<Input, Output>(work: (input: Input, control: Control) => Promise<Output>) {
  const results = new RecentCache<string, { output?: Output }>(8);
  return async (input: Input, control: Control): Promise<Output> => {
    const known = results.obtain(JSON.stringify(input), () => ({}));
    return (known.output ??= await work(input, control));
  };
}

function parseHedge({ strategy, ...terms }: Hedge) {
  return {
    ...terms,
    strategy: strategy.kind === 'book' ? { ...strategy, book: parseBook(strategy.book, 'Book') } : strategy,
  };
}

export function backtestService(resources: Resources): Handlers<typeof BACKTEST_CALLS> {
  const { documents, preferences, runner } = resources;
  const open = ({ historyId, settings }: OnHistory, control: Control) =>
    new Backtest(resources, documents.get(historyId, 'history').body, settings, control);
  const studyMarket = remembering((input: OnHistory, control) => open(input, control).study());
  const hedgeBook = remembering((input: OnHistory & { hedge: Hedge }, control) =>
    open(input, control).hedge(parseHedge(input.hedge)),
  );

  async function runOf(
    { historyId, settings, hedge }: OnHistory & { hedge?: Hedge },
    control: Control,
  ): Promise<BacktestDocument> {
    const run = { historyName: documents.get(historyId, 'history').name, settings };
    return hedge
      ? { ...run, hedge: parseHedge(hedge), hedged: await hedgeBook({ historyId, settings, hedge }, control) }
      : { ...run, study: await studyMarket({ historyId, settings }, control) };
  }

  return {
    async openBacktests(_, control) {
      if (preferences.read().historyId === undefined) {
        const { history } = await simulateHistory(resources, DEFAULT_SIMULATION, control);
        preferences.write({ historyId: preferences.read().historyId ?? history.id });
      }
      return { rules: RULE_CATALOGUE, worlds: WORLD_CATALOGUE, deltas: DELTAS, maturities: MATURITIES };
    },

    importHistory: async ({ files, options }, control) =>
      (await importHistory(resources, files.map(toSourceFile), options, control)).history,

    simulateHistory: async (simulation, control) =>
      (await simulateHistory(resources, simulation, control)).history,

    studyMarket,

    observePeriod: (input, control) => open(input, control).observe(input.date),

    hedgeBook,

    simulateHedges: async (experiment, control) =>
      (await runner.run('simulateHedges', [experiment], control))[0],

    saveBacktest: async ({ name, ...inputs }, control) =>
      documents.add('backtest', name, await runOf(inputs, control)),

    async exportBacktest(input, control) {
      const run = 'id' in input ? documents.get(input.id, 'backtest').body : await runOf(input, control);
      return Buffer.from(await writeWorkbook(tablesOf('study' in run ? run.study : run.hedged))).toString(
        'base64',
      );
    },
  };
}
