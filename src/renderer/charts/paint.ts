/** Past this share of the scale, a cell is too strongly coloured for ordinary text. */
const STRONG = 0.62;

/** The style of a heat map's cell. The colour is full at `scale`. */
export function paintOf(amount: number, scale: number) {
  const share = Math.min(Math.abs(amount) / (scale || 1), 1);
  return {
    backgroundColor: `color-mix(in oklab, var(${amount < 0 ? '--loss' : '--gain'}) ${(100 * share).toFixed(1)}%, var(--flat))`,
    color: share > STRONG ? 'var(--panel)' : undefined,
  };
}
