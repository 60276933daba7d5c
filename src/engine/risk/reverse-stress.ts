import type { Shock } from './scenario.ts';

type Point = Pick<Shock, 'spot' | 'vol'>;

/** A move that loses the amount. Its `size` is its length, in units of the search's scale. */
export interface LosingMove extends Point {
  readonly size: number;
  readonly pnl: number;
}

/** Each is absent where no such move within the search's reach loses that much. */
export interface ReverseStress {
  readonly smallest?: LosingMove;
  readonly spotUp?: LosingMove;
  readonly volUp?: LosingMove;
  readonly spotDown?: LosingMove;
  readonly volDown?: LosingMove;
}

/** The moves of spot and of volatility that count as equally large. */
export const USUAL_SCALE: Point = { spot: 0.1, vol: 0.1 };
export const REACH = { spotDown: 0.95, spotUp: 1, vol: 1 };

const RAYS = 16;
const STEPS = 48;
const NARROWINGS = 4;
const CUTS = 8;
const TURNS = 3;

/** How many times `reverseStress` asks for P&Ls, at most. */
export const REVERSE_STRESS_ROUNDS = (1 + TURNS) * (1 + NARROWINGS);

type PnlOf = (points: readonly Point[]) => Promise<readonly number[]>;

/** A direction, with the sizes between which the loss is first reached along it. */
interface Ray {
  readonly angle: number;
  readonly safe: number;
  readonly size: number;
  readonly pnl?: number;
}

/**
 * Walks outwards along rays from today, narrows each first crossing of the loss, and then fans ever closer
 * about the best ray. Each round asks for all its P&Ls at once, so that a pool can share them.
 */
export async function reverseStress(
  pnlOf: PnlOf,
  loss: number,
  scale: Point = USUAL_SCALE,
): Promise<ReverseStress> {
  const exact = (x: number) => (Math.abs(x) < 1e-12 ? 0 : x);
  const pointAt = (angle: number, size: number): Point => ({
    spot: exact(Math.cos(angle)) * size * scale.spot + 0,
    vol: exact(Math.sin(angle)) * size * scale.vol + 0,
  });
  const reachOf = (angle: number): number => {
    const { spot, vol } = pointAt(angle, 1);
    return Math.min((spot < 0 ? REACH.spotDown : REACH.spotUp) / Math.abs(spot), REACH.vol / Math.abs(vol));
  };

  /** Keeps the rays that reach the loss, each cut down to the first step at which it does. */
  async function narrow(rays: readonly Ray[], shares: readonly number[]): Promise<Ray[]> {
    if (rays.length === 0) return [];
    const sizes = rays.map(({ safe, size }) => shares.map((share) => size - (1 - share) * (size - safe)));
    const pnl = await pnlOf(rays.flatMap(({ angle }, i) => sizes[i].map((size) => pointAt(angle, size))));
    return rays.flatMap(({ angle, safe }, i) => {
      const along = pnl.slice(i * shares.length, (i + 1) * shares.length);
      const first = along.findIndex((each) => each <= -loss);
      return first < 0
        ? []
        : { angle, safe: sizes[i][first - 1] ?? safe, size: sizes[i][first], pnl: along[first] };
    });
  }

  async function search(angles: readonly number[], within: number, steps: number): Promise<Ray[]> {
    const outwards = Array.from({ length: steps }, (_, i) => ((i + 1) / steps) ** 2);
    const cuts = Array.from({ length: CUTS }, (_, i) => (i + 1) / CUTS);
    let rays = await narrow(
      angles.map((angle) => ({ angle, safe: 0, size: Math.min(within, reachOf(angle)) })),
      outwards,
    );
    for (let round = 0; round < NARROWINGS; round++) rays = await narrow(rays, cuts);
    return rays;
  }

  const shortest = (rays: readonly Ray[]) => rays.toSorted((a, b) => a.size - b.size).at(0);
  const moveAlong = (ray?: Ray) =>
    ray && { ...pointAt(ray.angle, ray.size), size: ray.size, pnl: ray.pnl ?? NaN };

  let gap = (2 * Math.PI) / RAYS;
  const compass = Array.from({ length: RAYS }, (_, i) => i * gap);
  const rays = await search(compass, Infinity, STEPS);
  let best = shortest(rays);
  for (let turn = 0; best && turn < TURNS; turn++) {
    gap /= 3;
    const { angle, size } = best;
    best = shortest([
      best,
      ...(await search(
        [-2, -1, 1, 2].map((i) => angle + i * gap),
        size,
        CUTS,
      )),
    ]);
  }
  const [spotUp, volUp, spotDown, volDown] = [0, 1, 2, 3].map((quarter) =>
    moveAlong(rays.find(({ angle }) => angle === compass[(quarter * RAYS) / 4])),
  );
  return { smallest: moveAlong(best), spotUp, volUp, spotDown, volDown };
}
