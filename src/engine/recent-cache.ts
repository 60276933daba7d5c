/** Remembers the most recently used values, up to a number of them. */
export class RecentCache<Key, Value> {
  readonly #capacity: number;
  readonly #values = new Map<Key, Value>();

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  clear(): void {
    this.#values.clear();
  }

  obtain(key: Key, make: () => Value): Value {
    const value = this.#values.get(key) ?? make();
    // A Map iterates in order of insertion, so the first key is the stalest.
    this.#values.delete(key);
    this.#values.set(key, value);
    if (this.#values.size > this.#capacity) {
      const [stalest] = this.#values.keys();
      this.#values.delete(stalest);
    }
    return value;
  }
}
