import { expect, test } from 'vitest';
import { solveBanded } from '../../src/engine/kernels/banded.ts';
import { Shelf } from '../../src/engine/kernels/shelf.ts';
import {
  inKernelMemory,
  kernels,
  scratch,
  scratchCopy,
  scratchIntegers,
  withScratch,
} from '../../src/engine/kernels/kernels.ts';
import { blackPrice } from '../../src/engine/math/black.ts';
import { interpolateCubic } from '../../src/engine/math/interpolation.ts';
import { Random } from '../../src/engine/math/random.ts';
import { Diffusion, sweep } from '../../src/engine/kernels/diffusion.ts';
import { sweepForExercise } from '../../src/engine/methods/pde/exercise-solver.ts';
import { takeFixing } from '../../src/engine/methods/pde/path-columns.ts';
import { rowsBeforeDividend } from '../../src/engine/methods/pde/row-weights.ts';
import { expectWithin, logUniform } from '../support/closeness.ts';

const addresses = (...arrays) => arrays.map((array) => array.byteOffset);

test.each([1, -1])("batch prices of sign %d are Black's", (sign) =>
  withScratch(() => {
    const random = new Random(2);
    const column = (low, high) =>
      scratchCopy(Array.from({ length: 999 }, () => logUniform(random, low, high)));
    const [spots, strikes, vols, prices] = [column(1, 400), column(20, 200), column(1e-4, 5), scratch(999)];
    kernels.blackPrices(999, sign, 1.1, 0.9, 1.5, ...addresses(spots, strikes, vols, prices));
    prices.forEach((price, i) =>
      expectWithin(price, 0.9 * blackPrice(sign, 1.1 * spots[i], strikes[i], 1.5 * vols[i]), 1e-10),
    );
  }),
);

test('batch prices keep their digits far out of the money, where neighbours share a moneyness', () =>
  withScratch(() => {
    const random = new Random(4);
    const strikes = scratchCopy(
      Array.from({ length: 100 }, () => logUniform(random, 1, 7)).flatMap((strike) => Array(7).fill(strike)),
    );
    const [spots, prices] = [scratch(700).fill(1), scratch(700)];
    const vols = scratchCopy(strikes.map(() => random.uniform(0.2, 0.5)));
    kernels.blackPrices(700, 1, 1, 1, 1, ...addresses(spots, strikes, vols, prices));
    expect(Math.min(...prices)).toBeLessThan(1e-18);
    prices.forEach((price, i) => expectWithin(price / blackPrice(1, 1, strikes[i], vols[i]), 1, 1e-9));
  }));

test('a batch price is intrinsic without volatility, and NaN without a number', () =>
  withScratch(() => {
    const columns = [
      [110, 90, 100, NaN],
      [100, 100, 100, 100],
      [0, 0, NaN, 0.2],
      [0, 0, 0, 0],
    ].map(scratchCopy);
    kernels.blackPrices(4, 1, 1, 1, 1, ...addresses(...columns));
    expectWithin(columns[3][0], 10, 1e-12);
    expectWithin(columns[3][1], 0, 1e-12);
    expect(columns[3][2]).toBeNaN();
    expect(columns[3][3]).toBeNaN();
  }));

test.each([
  [40, 7],
  [43, 1],
  [37, 19],
  [10, 12],
])('the banded solve of %d rows and band %d undoes a product, and knows an indefinite matrix', (size, band) =>
  withScratch(() => {
    const random = new Random(3);
    const at = (i, j) => (Math.max(i, j) + 1) * band + Math.min(i, j);
    const matrix = scratch((size + 1) * (band + 1));
    const unknowns = Array.from({ length: size }, () => random.normal());
    const near = (i) => [...unknowns.keys()].filter((j) => Math.abs(i - j) <= band);
    for (let i = 0; i < size; i++)
      for (const j of near(i)) matrix[at(i, j)] = i === j ? 2 * band + 1 : random.uniform(-1, 1);
    const vector = scratchCopy(
      unknowns.map((_, i) => near(i).reduce((sum, j) => sum + matrix[at(i, j)] * unknowns[j], 0)),
    );
    const indefinite = scratchCopy(matrix).fill(-1, at(9, 9), at(9, 9) + 1);
    expect(solveBanded(size, band, matrix, vector)).toBe(true);
    unknowns.forEach((unknown, i) => expectWithin(vector[i], unknown, 1e-13));
    expect(solveBanded(size, band, indefinite, vector)).toBe(false);
  }),
);

test('a full shelf keeps copies that are still right, and a cleared one has room again', () => {
  const shelf = new Shelf(8);
  const kept = [1, 2, 3].map((value) => shelf.keep(new Float64Array(3).fill(value)));
  expect(kept.map((row) => [...row])).toEqual([1, 2, 3].map((value) => [value, value, value]));
  const isReached = (row) => withScratch(() => inKernelMemory(row) === row);
  expect(kept.map(isReached)).toEqual([true, true, false]);
  shelf.clear();
  expect(isReached(shelf.keep(kept[2]))).toBe(true);
});

const LEVELS = Array.from({ length: 30 }, (_, i) => 50 * Math.exp(0.03 * i + 0.0005 * i * i));
const STEP = { years: 0.05, implicitShare: 0.5, growth: 1.002, discount: 0.997 };
const LANE_SCALES = [1, 2];
const varianceAt = (level) => 9 / level;

/** The generator over one step, by textbook three-point differences. */
function generator(values, i, lane) {
  const [below, above] = [LEVELS[i] - LEVELS[i - 1], LEVELS[i + 1] - LEVELS[i]];
  const [down, up] = [
    (values[2 * i + lane] - values[2 * i - 2 + lane]) / below,
    (values[2 * i + 2 + lane] - values[2 * i + lane]) / above,
  ];
  const drift = (2 * (STEP.growth - 1)) / (STEP.growth + 1);
  const variance = varianceAt(LEVELS[i]) * LANE_SCALES[lane] * STEP.years;
  return (
    (variance * LEVELS[i] ** 2 * (up - down) + drift * LEVELS[i] * (down * above + up * below)) /
    (below + above)
  );
}

/** Takes one step from `start`, and gives each inner value with what its equation is out by. */
function stepResiduals(start, finish) {
  return withScratch(() => {
    const before = LEVELS.flatMap((level) => [start(level), start(level)]);
    const diffusion = new Diffusion(LEVELS);
    diffusion.variances.set(LEVELS.map(varianceAt));
    const system = diffusion.systemOf({
      first: 0,
      nodes: LEVELS.length,
      width: 2,
      values: scratchCopy(before),
    });
    diffusion.prepare(STEP, ...LANE_SCALES);
    diffusion.begin(system, STEP);
    finish(system);
    return LEVELS.slice(1, -1).flatMap((level, inner) =>
      [0, 1].map((lane) => {
        const [i, value] = [inner + 1, system.values[2 * inner + 2 + lane]];
        const explicit = STEP.discount * (before[2 * i + lane] + generator(before, i, lane) / 2);
        return { level, value, residual: value - generator(system.values, i, lane) / 2 - explicit };
      }),
    );
  });
}

test.each([1, -1])('a step swept in direction %d satisfies the Crank-Nicolson equations', (direction) => {
  for (const { residual } of stepResiduals(Math.sin, (system) => sweep(system, direction)))
    expectWithin(residual, 0, 1e-13);
});

test.each([
  ['low', (level) => Math.max(100 - level, 0)],
  ['high', (level) => Math.max(2 * level - 150, 0) + 400 * (level > 75)],
  ['band', (level) => Math.max(20 - Math.abs(level - 100), 0)],
])('exercise on the %s side solves the complementarity problem', (side, floor) => {
  const rows = stepResiduals(floor, (system) =>
    sweepForExercise(system, scratchCopy(LEVELS.flatMap((level) => [floor(level), floor(level)])), side),
  );
  for (const { level, value, residual } of rows)
    expectWithin(Math.min(value - floor(level), residual), 0, 1e-11);
  expect(rows.some(({ residual }) => residual > 1e-3)).toBe(true);
});

test('a row is interpolated by its weights, and dips only a little', () =>
  withScratch(() => {
    const firsts = scratchIntegers(2).fill(1, 0, 1);
    const arrays = [
      [1, 2, 3, 4, -9, 1, 1, 1],
      [500, 10, 100, 1000, 10_000],
      [7, 7],
    ].map(scratchCopy);
    kernels.interpolateRow(2, ...addresses(firsts, ...arrays));
    expect([...arrays[2]]).toEqual([43_210, 9.5]);
  }));

test('rows before an ex-date are the cubics of their columns, at the level less the dividend', () =>
  withScratch(() => {
    const random = new Random(8);
    const [levels, width] = [scratchCopy(LEVELS), 4];
    const after = scratchCopy(Array.from({ length: width * levels.length }, () => random.uniform()));
    rowsBeforeDividend(levels, after, 7.3).forEach((value, i) => {
      const column = after.filter((_, j) => j % width === i % width);
      expectWithin(value, interpolateCubic(levels, column, levels[Math.floor(i / width)] - 7.3), 1e-13);
    });
  }));

test.each([1, -1])(
  'wide rows swept in direction %d are solved as each pair of columns is alone',
  (direction) =>
    withScratch(() => {
      const diffusion = new Diffusion(LEVELS);
      diffusion.variances.set(LEVELS.map(varianceAt));
      diffusion.prepare(STEP, ...LANE_SCALES);
      const solved = (columns) => {
        const table = (valueAt) =>
          scratchCopy(LEVELS.flatMap((level) => columns.map((column) => valueAt(level + column))));
        const system = diffusion.systemOf({
          first: 0,
          nodes: LEVELS.length,
          width: columns.length,
          values: table(Math.sin),
        });
        diffusion.begin(system, STEP);
        sweep(
          system,
          direction,
          table((x) => Math.cos(x) - 0.9),
        );
        return [...system.values];
      };
      expect(solved([0, 1, 2, 3, 4, 5]).filter((_, i) => i % 6 >= 4)).toEqual(solved([4, 5]));
    }),
);

test('the stiffest of steps does not overflow its factors, and leaves a straight line', () =>
  withScratch(() => {
    const diffusion = new Diffusion(LEVELS);
    const step = { years: 1, implicitShare: 1, growth: 1, discount: 1 };
    const values = scratch(2 * LEVELS.length).fill(1, -2);
    const system = diffusion.systemOf({ first: 0, nodes: LEVELS.length, width: 2, values });
    diffusion.variances.fill(1e25);
    diffusion.prepare(step);
    diffusion.begin(system, step);
    sweep(system, 1);
    LEVELS.forEach((level, i) =>
      expectWithin(values[2 * i], (level - LEVELS[0]) / (LEVELS.at(-1) - LEVELS[0]), 1e-12),
    );
  }));

test.each([0, 3])('a fixing after %d others moves each row as plain cubic interpolation does', (count) =>
  withScratch(() => {
    const columns = new Float64Array([70, 85, 93, 100, 104, 115, 140]);
    const rows = LEVELS.map((level) => [...columns, 0].map((average) => Math.sin(level + average / 20)));
    const values = scratchCopy(rows.flat());
    takeFixing({ kind: 'asian' }, count, () => columns, {
      levels: new Float64Array(LEVELS),
      width: 8,
      values,
    });
    LEVELS.forEach((level, node) =>
      columns.forEach((average, column) => {
        const plain = interpolateCubic(columns, rows[node], (count * average + level) / (count + 1));
        expectWithin(values[8 * node + column], plain, 1e-12);
      }),
    );
  }),
);

test('a fixing is plain cubic interpolation on any mesh, and writes nothing beyond it', () => {
  const random = new Random(8);
  const rising = (count) => new Float64Array(count).map(() => logUniform(random, 40, 250)).sort();
  for (let trial = 0; trial < 60; trial++)
    withScratch(() => {
      const [levels, columns] = [rising(4 + trial), rising(4 + (trial % 7)).map((level, i) => level + 5 * i)];
      const [count, width] = [1 + (trial % 5), 2 * Math.ceil(columns.length / 2)];
      const memory = scratch(levels.length * width + 2).fill(7);
      const values = memory.subarray(0, -2);
      values.set(values.map(() => random.normal()));
      const before = values.slice();
      takeFixing({ kind: 'asian' }, count, () => columns, { levels, width, values });
      levels.forEach((level, node) =>
        columns.forEach((average, column) => {
          const plain = interpolateCubic(
            columns,
            before.subarray(node * width),
            (count * average + level) / (count + 1),
          );
          expectWithin(values[width * node + column], plain, 1e-10);
        }),
      );
      expect([...memory.subarray(-2)]).toEqual([7, 7]);
    });
});

/** A prepared diffusion, and a maker of systems on some of its nodes. */
function wideSystems(step) {
  const diffusion = new Diffusion(LEVELS);
  diffusion.variances.set(LEVELS.map(varianceAt));
  diffusion.prepare(step);
  const systemOn = (first, until, width) => {
    const values = LEVELS.slice(first, until).flatMap((level) =>
      Array.from({ length: width }, (_, column) => Math.sin(level + column)),
    );
    return diffusion.systemOf({ first, nodes: until - first, width, values: scratchCopy(values) });
  };
  return { diffusion, systemOn };
}

const BAND_CASES = [1, -1].flatMap((direction) => [0.5, 1].map((share) => [direction, share]));

test.each(BAND_CASES)(
  'bands in direction %d, with an implicit share of %d, take the plain step',
  (direction, implicitShare) =>
    withScratch(() => {
      const step = { ...STEP, implicitShare };
      const { diffusion, systemOn } = wideSystems(step);
      const [banded, plain] = [systemOn(2, 27, 24), systemOn(2, 27, 24)];
      diffusion.stepBands(banded, step, direction);
      diffusion.begin(plain, step);
      sweep(plain, 1);
      banded.values.forEach((value, i) => expectWithin(value, plain.values[i], 1e-13));
    }),
);

test.each(BAND_CASES)(
  'and in direction %d at %d, a barrier on a node is an end that holds its value',
  (direction, implicitShare) =>
    withScratch(() => {
      const [step, width, rebate, last] = [{ ...STEP, implicitShare }, 16, 0.4, LEVELS.length - 1];
      const { diffusion, systemOn } = wideSystems(step);
      const ghosts = [29, 28, 28, 21, 20, 17, 15, 12, 12, 9, 3];
      const walls = scratch(5 * width);
      ghosts.forEach((ghost, column) => walls.set([ghost, 1, 0, 0, rebate], 5 * column));
      const banded = systemOn(0, last + 1, width);
      diffusion.stepBands(banded, step, direction, walls);
      ghosts.forEach((ghost, column) => {
        const plain = direction > 0 ? systemOn(0, ghost + 1, width) : systemOn(last - ghost, last + 1, width);
        const barrier = direction > 0 ? ghost : 0;
        plain.values[barrier * width + column] = rebate;
        diffusion.begin(plain, step);
        plain.values[barrier * width + column] = rebate;
        sweep(plain, 1);
        for (let node = 0; node <= ghost; node++) {
          const value = banded.values[(plain.first + node) * width + column];
          if (node !== barrier) expectWithin(value, plain.values[node * width + column], 1e-13);
        }
      });
    }),
);
