import { isOneTouch, type Option } from '../../instruments/instrument.ts';
import { countAtOrBelow, interpolateCubic, interpolateLinear } from '../../math/interpolation.ts';

/** Levels that are watched all the time (0 or Infinity if open), and what reaching each is worth. */
export interface Walls {
  readonly lower: number;
  readonly upper: number;
  readonly atLower: number;
  readonly atUpper: number;
}

export const NO_WALLS: Walls = { lower: 0, upper: Infinity, atLower: 0, atUpper: 0 };

/** A node this close to a wall, relatively, is on it. */
const ON_WALL = 1e-9;

/** Every level at which the contract has a wall. */
export function wallLevels(option: Option): number[] {
  const { barrier, strike } = option;
  return [
    ...(barrier && !barrier.monitoring ? [barrier.lower, barrier.upper] : []),
    ...(isOneTouch(option) ? [strike] : []),
  ].filter((level) => level > 0 && level < Infinity);
}

/** The first and last node strictly between the walls. */
export function innerNodes(nodes: Float64Array, { lower, upper }: Walls): [number, number] {
  return [
    lower > 0 ? countAtOrBelow(nodes, lower * (1 + ON_WALL)) : 0,
    (upper < Infinity ? countAtOrBelow(nodes, upper * (1 - ON_WALL)) : nodes.length) - 1,
  ];
}

/** Gives each node on or beyond a wall that wall's value. */
export function holdWalls(nodes: Float64Array, values: Float64Array, walls: Walls): void {
  if (walls === NO_WALLS) return;
  const [first, last] = innerNodes(nodes, walls);
  values.fill(walls.atLower, 0, first).fill(walls.atUpper, last + 1);
}

/** Interpolates between the walls, and carries on in a straight line beyond them. */
export function valueReader(
  nodes: Float64Array,
  values: Float64Array,
  walls: Walls,
): (spot: number) => number {
  const [first, last] = innerNodes(nodes, walls);
  const [from, to] = [Math.max(first - 1, 0), Math.min(last + 2, nodes.length)];
  const knots = nodes.slice(from, to);
  const heights = values.subarray(from, to);
  if (first > 0) knots[0] = walls.lower;
  if (last < nodes.length - 1) knots[knots.length - 1] = walls.upper;
  const interpolate = knots.length < 4 ? interpolateLinear : interpolateCubic;
  return (spot) => interpolate(knots, heights, spot);
}
