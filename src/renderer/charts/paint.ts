/** Past this share of the scale, a cell is too strongly coloured for ordinary text. */
const STRONG = 0.45;
/** The lightness at which black text and white are equally easy to read. */
const MIDDLE_LIGHTNESS = 49.4;

/** The style of a heat map's cell. The colour is full at `scale`. */
export function paintOf(amount: number, scale: number) {
  const share = Math.min(Math.abs(amount) / (scale || 1), 1);
  const backgroundColor = `color-mix(in oklab, var(${amount < 0 ? '--loss' : '--gain'}) ${(100 * share).toFixed(1)}%, var(--flat))`;
  const blackOrWhite = `lab(from ${backgroundColor} clamp(0, (${MIDDLE_LIGHTNESS} - l) * 1e6, 100) 0 0)`;
  return { backgroundColor, color: share > STRONG ? blackOrWhite : undefined };
}
