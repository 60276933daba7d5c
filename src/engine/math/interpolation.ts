export type Numbers = ArrayLike<number>;

/** How many of the rising `values` lie at or below `x`. */
export function countAtOrBelow(values: Numbers, x: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function clamp(x: number, low: number, high: number): number {
  return Math.min(Math.max(x, low), high);
}

/**
 * Writes the weights of four neighbouring nodes that interpolate at `x`, and returns the first one's index.
 * They are cubic within the nodes, and carry on in a straight line outside. A caller may know how many are `passed`.
 */
export function cubicWeights(
  nodes: Numbers,
  x: number,
  weights: Float64Array,
  passed = countAtOrBelow(nodes, x),
): number {
  const last = nodes.length - 1;
  const first = clamp(passed - 2, 0, last - 3);
  if (x < nodes[0] || x > nodes[last]) {
    const left = x < nodes[0] ? 0 : last - 1;
    const share = (x - nodes[left]) / (nodes[left + 1] - nodes[left]);
    weights.fill(0);
    weights[left - first] = 1 - share;
    weights[left - first + 1] = share;
    return first;
  }
  const a = x - nodes[first];
  const b = x - nodes[first + 1];
  const c = x - nodes[first + 2];
  const d = x - nodes[first + 3];
  weights[0] = (b * c * d) / ((b - a) * (c - a) * (d - a));
  weights[1] = (a * c * d) / ((a - b) * (c - b) * (d - b));
  weights[2] = (a * b * d) / ((a - c) * (b - c) * (d - c));
  weights[3] = (a * b * c) / ((a - d) * (b - d) * (c - d));
  return first;
}

/** The sum of four weights times the values at `start`, `start + stride`, ... */
export function weighFour(weights: Float64Array, values: Numbers, start: number, stride = 1): number {
  return (
    weights[0] * values[start] +
    weights[1] * values[start + stride] +
    weights[2] * values[start + 2 * stride] +
    weights[3] * values[start + 3 * stride]
  );
}

const scratchWeights = new Float64Array(4);

export function interpolateCubic(nodes: Numbers, values: Numbers, x: number): number {
  return weighFour(scratchWeights, values, cubicWeights(nodes, x, scratchWeights));
}

/** Straight lines between the nodes, and flat outside. */
export function interpolateLinear(nodes: Numbers, values: Numbers, x: number): number {
  const above = countAtOrBelow(nodes, x);
  if (above === 0) return values[0];
  if (above === nodes.length) return values[above - 1];
  const share = (x - nodes[above - 1]) / (nodes[above] - nodes[above - 1]);
  return values[above - 1] + share * (values[above] - values[above - 1]);
}
