import type { Leg } from './future-market.ts';

/** A profile is read this far inside each cut, relative to it, since it may jump there. */
const INSIDE = 1e-11;
const NEGLIGIBLE = 1e-7;

/** Chords lie to one side of a curve. This moves the inner values so that they miss by nothing on average. */
function unbiased(levels: readonly number[], values: readonly number[]): number[] {
  return values.map((value, i) => {
    if (i === 0 || i === values.length - 1) return value;
    const [back, ahead] = [levels[i] - levels[i - 1], levels[i + 1] - levels[i]];
    const bend = (2 * ((values[i + 1] - value) / ahead - (value - values[i - 1]) / back)) / (back + ahead);
    return value - (bend * (back ** 3 + ahead ** 3)) / (12 * (back + ahead));
  });
}

/**
 * Options of one `sign` that pay `profile` from the first of the `cuts` outwards, and nothing on the near side.
 * The profile is smooth between cuts. Each piece gets `cells` strikes, crowded towards its start.
 */
export function stripOf(
  profile: (spot: number) => number,
  sign: 1 | -1,
  cuts: readonly number[],
  cells: number,
): Leg[] {
  const legs: Leg[] = [];
  let [value, slope] = [0, 0];
  cuts.slice(1).forEach((end, piece) => {
    const start = cuts[piece];
    const levels = Array.from({ length: cells + 1 }, (_, i) => start * (end / start) ** ((i / cells) ** 2));
    const nudges = levels.map((_, i) => (i === 0 ? sign : i === cells ? -sign : 0));
    const values = unbiased(
      levels,
      levels.map((level, i) => profile(level * (1 + nudges[i] * INSIDE))),
    );
    legs.push({ kind: 'digital', sign, strike: start, quantity: values[0] - value });
    for (let i = 0; i < cells; i++) {
      const next = (values[i + 1] - values[i]) / Math.abs(levels[i + 1] - levels[i]);
      legs.push({ kind: 'vanilla', sign, strike: levels[i], quantity: next - slope });
      slope = next;
    }
    value = values[cells];
  });
  return legs.filter(
    ({ kind, strike, quantity }) =>
      Math.abs(quantity) > NEGLIGIBLE * (kind === 'digital' ? strike / 100 : 0.01),
  );
}
