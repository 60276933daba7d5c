export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function meanOf(values: ArrayLike<number> & Iterable<number>): number {
  return sum(values) / values.length;
}

export function median(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  const middle = sorted.length >> 1;
  return sorted.length % 2 ? sorted[middle] : (sorted[middle - 1] + sorted[middle]) / 2;
}

/** The first of the items that measure least. There must be at least one. */
export function leastBy<Item>(items: readonly Item[], measure: (item: Item) => number): Item {
  return items.reduce((least, item) => (measure(item) < measure(least) ? item : least));
}

export function mostBy<Item>(items: readonly Item[], measure: (item: Item) => number): Item {
  return leastBy(items, (item) => -measure(item));
}

/** The values in rising order, without any that is within `gap` of the one before. */
export function sortedDistinct(values: Iterable<number>, gap = 0): number[] {
  const distinct: number[] = [];
  for (const value of Float64Array.from(values).sort()) {
    if (distinct.length === 0 || value - distinct[distinct.length - 1] > gap) distinct.push(value);
  }
  return distinct;
}

/** `count` evenly spaced numbers, both ends included. */
export function evenlySpaced(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
}
