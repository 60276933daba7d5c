import type { Control } from '../../contract/protocol.ts';
import type { StressInputs, StressReport } from '../../contract/stress.ts';
import { RecentCache } from '../../engine/recent-cache.ts';
import type { StressRequest } from '../../engine/risk/results.ts';
import { mergeStress } from '../../engine/risk/stress.ts';
import { cellsOf, type StressLine, type StressPartResult } from '../../engine/risk/stress-part.ts';
import { planStress, sortBook, type SortedBook, type StressPlan } from '../../engine/risk/stress-plan.ts';
import type { JobRunner } from '../jobs/jobs.ts';
import { summariseStress } from './summarise-stress.ts';

const INTERIM_EVERY_MS = 400;
/** Positions times cells. A larger run's lines are not kept. */
const MOST_KEPT_PRICES = 4e6;

type Outputs = readonly (StressPartResult | undefined)[];

/** The cells that are complete for the whole book. A charge from only some of them would be too low. */
function interimOf(plan: StressPlan, outputs: Outputs, kept: StressPartResult): StressReport | undefined {
  const open = plan.parts.filter((_, i) => !outputs[i]).map(({ cells }) => cells);
  // The book's value comes with the first cell.
  if (open.length === 0 || open.some(([first]) => first === 0)) return undefined;
  const { charges, results, ...rest } = mergeStress(plan, [kept, ...outputs.filter((output) => !!output)]);
  const waiting = new Uint8Array(results.length);
  for (const range of open) waiting.fill(1, ...range);
  if (!results.every(({ pnl }) => Number.isFinite(pnl))) return undefined;
  return summariseStress({
    ...rest,
    results: results.map((cell, i) => (waiting[i] ? { ...cell, pnl: 0, waiting: true } : cell)),
  });
}

/** What a slider leaves as it is. */
interface Standing extends Pick<StressRequest, 'market' | 'book'> {
  readonly sorted: SortedBook;
  readonly marketText: string;
  /** Each position's, by its id, once a run is small enough to keep its lines. */
  texts?: ReadonlyMap<string, string>;
}

function standingOf(request: StressRequest): Standing {
  const sorted = sortBook(request);
  return {
    market: request.market,
    book: request.book,
    sorted,
    marketText: JSON.stringify(sorted.market),
  };
}

function textsOf({ positions }: StressRequest['book']): Map<string, string> {
  return new Map(positions.map((position) => [position.id, JSON.stringify(position)]));
}

/** Stress runs for a screen: they report cells as they come, and price only the positions that have changed. */
export class LiveStress {
  readonly #runner: JobRunner;
  /** By everything but the book, and then by a position's text. */
  readonly #lines = new RecentCache<string, Map<string, StressLine[]>>(3);
  #last: Standing | undefined;

  constructor(runner: JobRunner) {
    this.#runner = runner;
  }

  async run(request: StressRequest & StressInputs, { signal, onProgress }: Control): Promise<StressReport> {
    const { market, book, checkArbitrage, ...setting } = request;
    const last = this.#last;
    this.#last = last?.book === book && last.market === market ? last : standingOf(request);
    const { sorted, marketText } = this.#last;
    const keeps = book.positions.length * cellsOf(request).length <= MOST_KEPT_PRICES;
    const memory = this.#lines.obtain(JSON.stringify(setting) + marketText, () => new Map());
    const texts = keeps ? (this.#last.texts ??= textsOf(sorted.book)) : new Map<string, string>();
    const kept = { lines: [...texts.values()].flatMap((text) => memory.get(text) ?? []), arbitrage: [] };
    // While a slider moves the book stays, and a listed option's line would cost more to send than to price.
    const itemised = book === last?.book ? 'exotics' : 'all';
    const ids = new Set(kept.lines.flatMap(({ id }) => id ?? []));
    const plan = planStress(request, sorted, keeps ? { known: ids, itemised } : undefined);

    const outputs = new Array<StressPartResult | undefined>(plan.parts.length);
    let reportedAt = performance.now();
    const parts = await this.#runner.run('stressPart', plan.parts, {
      signal,
      onOutput: (index, output) => (outputs[index] = output),
      onProgress(progress) {
        const interim = performance.now() - reportedAt > INTERIM_EVERY_MS && interimOf(plan, outputs, kept);
        if (interim) reportedAt = performance.now();
        onProgress?.(interim ? { ...progress, interim } : progress);
      },
    });

    const linesById = Map.groupBy(
      [kept, ...parts].flatMap(({ lines }) => lines),
      ({ id }) => id,
    );
    memory.clear();
    for (const [id, lines] of linesById) {
      const text = id === undefined ? undefined : texts.get(id);
      if (text !== undefined) memory.set(text, lines);
    }
    return summariseStress(mergeStress(plan, [kept, ...parts]));
  }
}
