import { interpolateLinear } from '../../math/interpolation.ts';
import type { Step } from '../lattice/lattice.ts';
import { holdWalls, innerNodes, NO_WALLS, type Walls } from '../lattice/walls.ts';

// A tree cannot put its nodes on a barrier, and treating the nearest as the barrier gives Boyle and Lau's
// saw-tooth. Here the nodes next to a wall take their values from the wall's true level instead.

/** The nodes beyond a wall that a branch can reach. */
const MIRRORED_NODES = 6;

/** Calls `visit` for each wall with nodes on both sides: its last inner node, the way in, and its level and value. */
function eachWall(
  nodes: Float64Array,
  walls: Walls,
  visit: (edge: number, inward: number, level: number, value: number) => void,
): void {
  if (walls === NO_WALLS) return;
  const [first, last] = innerNodes(nodes, walls);
  if (last - first < 3) return;
  if (first > 0) visit(first, 1, walls.lower, walls.atLower);
  if (last < nodes.length - 1) visit(last, -1, walls.upper, walls.atUpper);
}

/** The nodes beyond a wall hold its value. This turns them into the odd mirror image of those inside. */
function mirror(nodes: Float64Array, values: Float64Array, walls: Walls): void {
  eachWall(nodes, walls, (edge, inward, level) => {
    const atWall = values[edge - inward];
    for (let out = 1, node = edge - inward; out <= MIRRORED_NODES && node in nodes; out++, node -= inward) {
      const image = (level * level) / nodes[node];
      const inside =
        inward * (image - nodes[edge]) > 0
          ? interpolateLinear(nodes, values, image) - atWall
          : ((values[edge] - atWall) * (image - level)) / (nodes[edge] - level);
      values[node] = atWall - (inside * nodes[node]) / level;
    }
  });
}

/** Puts the node next to each wall on the parabola through the wall and the two nodes further in. */
function bendToWalls(nodes: Float64Array, values: Float64Array, walls: Walls): void {
  holdWalls(nodes, values, walls);
  eachWall(nodes, walls, (edge, inward, level, value) => {
    const [here, near, far] = [
      nodes[edge] - level,
      nodes[edge + inward] - level,
      nodes[edge + 2 * inward] - level,
    ];
    const nearSlope = (values[edge + inward] - value) / near;
    const farSlope = (values[edge + 2 * inward] - value) / far;
    values[edge] = value + here * (nearSlope + ((farSlope - nearSlope) * (here - near)) / (far - near));
  });
}

/** A step of a tree, from `expect`, which gives the discounted mean over each node's branches. */
export function treeStep(
  frame: Omit<Step, 'rollBack'>,
  expect: (values: Float64Array) => Float64Array,
): Step {
  return {
    ...frame,
    rollBack(later, walls, floors) {
      mirror(frame.to, later, walls);
      const values = expect(later);
      bendToWalls(frame.from, values, walls);
      if (!floors) return values;
      for (let i = 0; i < values.length; i++) if (values[i] < floors[i]) values[i] = floors[i];
      holdWalls(frame.from, values, walls);
      return values;
    },
  };
}
