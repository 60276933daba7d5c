/** JSON would write NaN as `null`, which a reader could take for zero. */
export function finiteJson(value: unknown, indent?: number): string {
  return JSON.stringify(
    value,
    (key, item: unknown) => {
      if (typeof item === 'number' && !Number.isFinite(item)) {
        throw new Error(`The calculation gave ${item} for "${key}", so its result is withheld.`);
      }
      return item;
    },
    indent,
  );
}
