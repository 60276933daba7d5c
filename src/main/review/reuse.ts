import { hash } from 'node:crypto';
import { RecentCache } from '../../engine/recent-cache.ts';
import type { Context } from './context.ts';

/** A large book's Greeks take tens of megabytes, so few books are kept. */
const MOST_HOLDINGS = 2;
const MOST_PARTS = 500;

interface Part {
  kept?: { readonly value: unknown; readonly raised: readonly Parameters<Context['warn']>[] };
}

/** Gives what `work` gives, and raises its warnings. `name` and `own` must hold all that it reads beside the context. */
export type Reuse = <Value>(
  name: string,
  own: unknown,
  work: (warn: Context['warn']) => Promise<Value>,
) => Promise<Value>;

const keyOf = (value: unknown) => hash('sha256', JSON.stringify(value));

/** The parts of recent reviews, so that a change to one part's inputs leaves the others as they are. */
export class KeptParts {
  readonly #holdings = new RecentCache<string, RecentCache<string, Part>>(MOST_HOLDINGS);

  /** `shared` is what every part depends on. */
  reuseFor(shared: unknown, warn: Context['warn']): Reuse {
    const parts = this.#holdings.obtain(keyOf(shared), () => new RecentCache(MOST_PARTS));
    return async <Value>(name: string, own: unknown, work: (warn: Context['warn']) => Promise<Value>) => {
      const part = parts.obtain(keyOf([name, own]), () => ({}));
      if (!part.kept) {
        const raised: Parameters<Context['warn']>[] = [];
        part.kept = { value: await work((...warning) => void raised.push(warning)), raised };
      }
      for (const warning of part.kept.raised) warn(...warning);
      return part.kept.value as Value;
    };
  }
}
