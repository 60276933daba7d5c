/** Clears the binary noise that arithmetic leaves in a decimal. */
export function tidyDecimal(value: number): number {
  return Number(value.toPrecision(12));
}

/** For messages: 0.1234 is `12.34%`. */
export function inPercent(share: number, decimals = 2): string {
  return `${(100 * share).toFixed(decimals)}%`;
}
