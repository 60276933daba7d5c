import type { Underlying } from '../../market/underlying.ts';
import type { Series } from '../history/series.ts';
import type { Lesson } from './lesson.ts';

/** All that a rule may know when it sets a hedge: today, and the periods that have ended. */
export interface Outlook {
  readonly market: Underlying;
  /** Oldest first. */
  readonly past: readonly Lesson[];
}

/** A way to choose how much stock hedges an option. */
export interface DeltaRule {
  readonly name: string;
  readonly label: string;
  readonly description: string;
  /** It learns from past periods, or solves an equation, so it cannot run along thousands of simulated paths. */
  readonly heavy?: boolean;
  /** The work that all of a day's options share is done here, once. */
  on(this: void, outlook: Outlook): (series: Series) => Float64Array;
}
