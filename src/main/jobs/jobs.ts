import type { Control } from '../../contract/protocol.ts';

/** A long job may say what share of it is done. */
type Report = (share: number) => void;

/** The work that may run in a worker. Each module exports `run`, and is loaded when first needed. */
const JOBS = {
  readMarket: () => import('./read-market.ts'),
  readCarry: () => import('./read-carry.ts'),
  previewTable: () => import('./preview-table.ts'),
  fitUnderlying: () => import('./fit-underlying.ts'),
  fitHistory: () => import('./fit-history.ts'),
  compareSurfaces: () => import('./compare-surfaces.ts'),
  viewFutureSmiles: () => import('./view-future-smiles.ts'),
  exportMarket: () => import('./export-market.ts'),
  readBook: () => import('./read-book.ts'),
  readScenarios: () => import('./read-scenarios.ts'),
  holdsOnlyCloses: () => import('./holds-only-closes.ts'),
  readHistory: () => import('./read-history.ts'),
  simulateHistory: () => import('./simulate-history.ts'),
  fitDay: () => import('./fit-day.ts'),
  learnPeriod: () => import('./learn-period.ts'),
  periodErrors: () => import('./period-errors.ts'),
  observePeriod: () => import('./observe-period.ts'),
  marketStudy: () => import('./market-study.ts'),
  optionDay: () => import('./option-day.ts'),
  simulateHedges: () => import('./simulate-hedges.ts'),
  viewSurface: () => import('./view-surface.ts'),
  priceBook: () => import('./price-book.ts'),
  valuePositions: () => import('./value-positions.ts'),
  stressPart: () => import('./stress-part.ts'),
  screenBook: () => import('./screen-book.ts'),
  exerciseAlerts: () => import('./exercise-alerts.ts'),
  explainPnl: () => import('./explain-pnl.ts'),
  previewScenario: () => import('./preview-scenario.ts'),
  replayMarkets: () => import('./replay-markets.ts'),
  readCloses: () => import('./read-closes.ts'),
  writeReport: () => import('./write-report.ts'),
  explainCell: () => import('./explain-cell.ts'),
  outlineContract: () => import('./outline-contract.ts'),
  priceByMethod: () => import('./price-by-method.ts'),
  priceByDynamics: () => import('./price-by-dynamics.ts'),
  exerciseBoundary: () => import('./exercise-boundary.ts'),
  replicateContract: () => import('./replicate-contract.ts'),
  impliedVols: () => import('./implied-vols.ts'),
  paperCase: () => import('./paper-case.ts'),
  exportWorkspace: () => import('./export-workspace.ts'),
  checkWorkspace: () => import('./check-workspace.ts'),
  mergeWorkspace: () => import('./merge-workspace.ts'),
} satisfies Record<string, () => Promise<{ run: (input: never, report: Report) => unknown }>>;

export type JobName = keyof typeof JOBS;
type Job<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>['run'];
export type JobInput<Name extends JobName> = Parameters<Job<Name>>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<Job<Name>>>;

export interface JobControl<Name extends JobName> extends Control {
  /** Hears each output as it comes, just before the progress that counts it. */
  readonly onOutput?: (index: number, output: JobOutput<Name>) => void;
}

export interface JobRunner {
  /** Runs a job once for each input, and gives the outputs in the same order. */
  run<Name extends JobName>(
    name: Name,
    inputs: readonly JobInput<Name>[],
    control?: JobControl<Name>,
  ): Promise<JobOutput<Name>[]>;
}

export async function runJob<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  report: Report = () => {},
): Promise<JobOutput<Name>> {
  const { run } = await JOBS[name]();
  return (run as (input: JobInput<Name>, report: Report) => unknown)(input, report) as JobOutput<Name>;
}

/** For work too small to be worth starting a process. */
export const inProcess: JobRunner = {
  async run(name, inputs, control) {
    const outputs: JobOutput<typeof name>[] = [];
    for (const input of inputs) {
      const output = await runJob(name, input);
      control?.onOutput?.(outputs.length, output);
      outputs.push(output);
      control?.onProgress?.({ done: outputs.length, total: inputs.length });
    }
    return outputs;
  },
};
