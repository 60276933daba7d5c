import type {
  HedgeReport,
  HistoryDocument,
  Observation,
  Provenance,
  StudyReport,
  StudySettings,
} from '../../contract/backtest.ts';
import type { Control } from '../../contract/protocol.ts';
import { hedgeBook, type HedgeTerms } from '../../engine/hedging/book/hedged-book.ts';
import type { OptionDay } from '../../engine/hedging/book/option-day.ts';
import type { Strategy } from '../../engine/hedging/book/strategy.ts';
import { describeFindings } from '../../engine/hedging/history/check-history.ts';
import type { Period } from '../../engine/hedging/history/period.ts';
import type { Lesson } from '../../engine/hedging/rules/lesson.ts';
import { rulesNamed } from '../../engine/hedging/rules/rules.ts';
import { InputError } from '../../engine/input-error.ts';
import { RecentCache } from '../../engine/recent-cache.ts';
import { inLanes, stepCounter } from './lanes.ts';
import type { HistoryResources } from './load-history.ts';

/** A lesson is small, and every run and drill-down on a history needs the same ones. */
const lessons = new RecentCache<string, { lesson?: Lesson }>(10_000);

/** Learning from a period takes about this share of the time that hedging it does. */
const LEARNING = 0.2;

/** The studies of one stored history. Period i runs from day i to day i + 1, and sees only the lessons before i. */
export class Backtest {
  readonly #resources: HistoryResources;
  readonly #history: HistoryDocument;
  readonly #rules: readonly string[];
  readonly #spotFrom: StudySettings['spotFrom'];
  readonly #quiet: Control;
  readonly #step: (steps?: number) => void;

  constructor(
    resources: HistoryResources,
    history: HistoryDocument,
    { rules, spotFrom }: StudySettings,
    control: Control,
  ) {
    this.#resources = resources;
    this.#history = history;
    this.#rules = rulesNamed(rules).map(({ name }) => name);
    this.#spotFrom = spotFrom;
    this.#quiet = { signal: control.signal };
    this.#step = stepCounter(history.days.length - 1, control);
  }

  async study(): Promise<StudyReport> {
    const { runner } = this.#resources;
    const rules = this.#rules;
    const learnt = await this.#lessons();
    const periods = await inLanes(learnt, async (_, i) => {
      const [errors] = await runner.run(
        'periodErrors',
        [{ ...this.#period(i), rules, past: learnt.slice(0, i) }],
        this.#quiet,
      );
      this.#step(1 - LEARNING);
      return errors;
    });
    const [study] = await runner.run('marketStudy', [{ rules, periods, lessons: learnt }], this.#quiet);
    return { ...study, ...this.#provenance() };
  }

  async observe(date: string): Promise<Observation[]> {
    const i = this.#history.days.findIndex((day) => day.date === date) - 1;
    if (i < 0)
      throw new InputError(
        `No period of this history ends on ${date}. Choose one of its days after the first.`,
      );
    const request = { ...this.#period(i), rules: this.#rules, past: await this.#lessons(i) };
    const [{ observations }] = await this.#resources.runner.run('observePeriod', [request], this.#quiet);
    return observations;
  }

  async hedge({ strategy, ...terms }: HedgeTerms & { strategy: Strategy }): Promise<HedgeReport> {
    if (strategy.kind === 'rolling' && strategy.rollDays >= strategy.tenorDays)
      throw new InputError(
        'The strategy would roll every day. Make the days left at a roll fewer than its tenor.',
      );
    const { histories, runner } = this.#resources;
    const learnt = await this.#lessons();
    const days: OptionDay[] = [];
    for (const [i, { key }] of this.#history.days.entries()) {
      const request = {
        strategy,
        day: histories.day(key),
        before: days.at(-1),
        spotFrom: this.#spotFrom,
        rules: this.#rules,
        past: learnt.slice(0, i),
      };
      days.push(...(await runner.run('optionDay', [request], this.#quiet)));
      this.#step(1 - LEARNING);
    }
    const hedged = hedgeBook(days, this.#rules, terms);
    const { history, warnings } = this.#provenance();
    return { ...hedged, history, warnings: [...warnings, ...hedged.warnings] };
  }

  #period(i: number): Period {
    const [start, end] = this.#history.days
      .slice(i, i + 2)
      .map(({ key }) => this.#resources.histories.day(key));
    return { start, end, spotFrom: this.#spotFrom };
  }

  #lessons(count = this.#history.days.length - 1): Promise<Lesson[]> {
    const { days } = this.#history;
    return inLanes(days.slice(0, count), async ({ key }, i) => {
      const known = lessons.obtain(`${key} ${days[i + 1].key} ${this.#spotFrom}`, () => ({}));
      known.lesson ??= (await this.#resources.runner.run('learnPeriod', [this.#period(i)], this.#quiet))[0];
      this.#step(LEARNING);
      return known.lesson;
    });
  }

  #provenance(): Provenance {
    const { underlying, simulation, days, findings, warnings } = this.#history;
    const bearing = findings.filter(({ kind }) => kind !== 'lag' || this.#spotFrom === 'quoted');
    return {
      history: {
        underlying,
        from: days[0].date,
        to: days[days.length - 1].date,
        days: days.length,
        simulation,
        findings,
      },
      warnings: [
        ...(simulation ? ['This history is simulated, and says nothing of any real market.'] : []),
        ...describeFindings(bearing),
        ...warnings,
      ],
    };
  }
}
