/** Remembers the most recently used values, up to a number of them. */
export class RecentCache<Key, Value> {
  readonly #capacity: number;
  readonly #values = new Map<Key, Value>();
  #latest: { readonly key: Key; readonly value: Value } | undefined;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  clear(): void {
    this.#values.clear();
    this.#latest = undefined;
  }

  obtain(key: Key, make: () => Value): Value {
    if (this.#latest && this.#latest.key === key) return this.#latest.value;
    const value = this.#values.get(key) ?? make();
    this.#latest = { key, value };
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
