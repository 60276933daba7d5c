/** Several times quicker than `Math.asinh`. It is exact in absolute terms, but not relative to a tiny `x`. */
export function quickAsinh(x: number): number {
  const size = Math.abs(x);
  return Math.sign(x) * Math.log(size + Math.sqrt(size * size + 1));
}
