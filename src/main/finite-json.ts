/** JSON would write NaN as `null`, which a reader could take for zero. */
export function finiteJson(value: unknown, indent?: number): string {
  // Looking at each value takes several times as long, so it is done only where one may have been lost.
  const text = JSON.stringify(value, undefined, indent);
  if (!text.includes('null')) return text;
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
