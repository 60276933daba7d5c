export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function nearestBy<Item>(items: readonly Item[], distance: (item: Item) => number): Item {
  return items.reduce((a, b) => (Math.abs(distance(b)) < Math.abs(distance(a)) ? b : a));
}
