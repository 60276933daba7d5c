import { RecentCache } from '../../engine/recent-cache.ts';
import { Forgotten } from '../failure.ts';

/** Enough for two pages' market and book. */
const MOST_VALUES = 4;

/** The values that requests have named by a key. */
export class KeyedFields {
  readonly #values = new RecentCache<string, unknown>(MOST_VALUES);

  /** `input`, with each field that it leaves to its key put back. */
  restore(input: Record<string, unknown>, keys: Record<string, string>): Record<string, unknown> {
    const fields = Object.entries(keys).map(([field, key]): [string, unknown] => [
      field,
      this.#values.obtain(key, () => {
        if (input[field] === undefined) throw new Forgotten();
        return input[field];
      }),
    ]);
    return { ...Object.fromEntries(fields), ...input };
  }
}
