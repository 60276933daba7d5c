// A kink or a jump between two nodes gives an error that saws up and down as the nodes shift. These
// corrections leave one that is smooth, so that it can be extrapolated away and does not disturb Greeks.

/** Raises `values` to `others`. Where they cross, it acts as a cubic through kinks on the nearest nodes. */
export function takeGreater(values: Float64Array, others: Float64Array): Float64Array {
  let leadBefore = 0;
  for (let i = 0; i < values.length; i++) {
    const lead = others[i] - values[i];
    if (lead > 0) values[i] = others[i];
    if (lead * leadBefore < 0) {
      const share = leadBefore / (leadBefore - lead);
      const excess = (share * (1 - share) * Math.abs(lead - leadBefore)) / 6;
      values[i - 1] -= excess * (2 - share);
      values[i] -= excess * (1 + share);
    }
    leadBefore = lead;
  }
  return values;
}

/** For each node, the share that lies above `level` of the triangle that it spans with its neighbours. */
export function sharesAbove(nodes: Float64Array, level: number): Float64Array {
  return nodes.map((node, i) => {
    const [below, above] = [nodes[i - 1] ?? node, nodes[i + 1] ?? node];
    if (level >= above) return 0;
    if (level <= below) return 1;
    return level >= node
      ? (above - level) ** 2 / ((above - node) * (above - below))
      : 1 - (level - below) ** 2 / ((node - below) * (above - below));
  });
}

/** Moves each of `values` towards `others` by its share. */
export function blend(values: Float64Array, others: Float64Array, shares: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] += shares[i] * (others[i] - values[i]);
  return values;
}
