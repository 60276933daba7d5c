import { clamp, countAtOrBelow, type Numbers } from './interpolation.ts';

/** The cubic spline through values at rising nodes, straight at both ends. It holds its end values outside them. */
export function naturalSpline(nodes: Numbers, values: Numbers): (x: number) => number {
  const last = nodes.length - 1;
  if (last === 0) return () => values[0];
  const [bends, ratios] = [new Float64Array(last + 1), new Float64Array(last + 1)];
  for (let i = 1; i < last; i++) {
    const [below, above] = [nodes[i] - nodes[i - 1], nodes[i + 1] - nodes[i]];
    const pivot = 2 * (below + above) - below * ratios[i - 1];
    const kink = (values[i + 1] - values[i]) / above - (values[i] - values[i - 1]) / below;
    ratios[i] = above / pivot;
    bends[i] = (6 * kink - below * bends[i - 1]) / pivot;
  }
  for (let i = last - 1; i > 0; i--) bends[i] -= ratios[i] * bends[i + 1];
  return (x) => {
    const i = clamp(countAtOrBelow(nodes, x) - 1, 0, last - 1);
    const width = nodes[i + 1] - nodes[i];
    const t = clamp((x - nodes[i]) / width, 0, 1);
    const s = 1 - t;
    const sag = ((1 + s) * bends[i] + (1 + t) * bends[i + 1]) * s * t;
    return s * values[i] + t * values[i + 1] - (sag * width * width) / 6;
  };
}
