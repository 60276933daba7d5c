import { expect, test } from 'vitest';
import { DYNAMICS_CATALOGUE, dynamicsNamed } from '../../../src/engine/dynamics/dynamics.ts';
import {
  applyToRow,
  takeExponentials,
  takeLogs,
  takeSplineValues,
} from '../../../src/engine/kernels/rows.ts';
import { bSplineValue } from '../../../src/engine/math/b-spline.ts';
import { Random } from '../../../src/engine/math/random.ts';
import { NO_SHOCK } from '../../../src/engine/risk/scenario.ts';
import { shockedMarket } from '../../../src/engine/risk/shocked-market.ts';
import { expectWithin, logUniform } from '../../support/closeness.ts';
import { contractOn } from '../../support/seeded-contracts.ts';
import { SP500 } from '../../support/surfaces.ts';

const rowOf = (length, draw) => Float64Array.from({ length }, draw);

test('rows of logarithms and exponentials are those of Math', () => {
  const random = new Random(1);
  const numbers = rowOf(999, () => logUniform(random, 1e-30, 1e30));
  const row = numbers.slice();
  takeLogs(row);
  row.forEach((log, i) => expectWithin(log, Math.log(numbers[i]), 1e-13));
  takeExponentials(row);
  row.forEach((number, i) => expectWithin(number / numbers[i], 1, 2e-13));
});

test.each([1, 2, 17])(
  'a row of a spline of %d coefficients is the plain spline, beyond its ends too',
  (count) => {
    const random = new Random(count);
    const stretch = { scale: 0.03, start: -0.2 * count, step: 0.4 };
    const coefficients = rowOf(count, () => random.normal());
    const points = rowOf(501, (_, i) => (i ? random.pick([-1, 1]) * logUniform(random, 1e-5, 50) : 0));
    const row = points.slice();
    takeSplineValues(stretch, coefficients, row);
    points.forEach((x, i) => {
      const position = (Math.asinh(x / stretch.scale) - stretch.start) / stretch.step;
      expectWithin(row[i], bSplineValue(coefficients, position), 1e-12);
    });
  },
);

const DIVIDENDS = [0.1, 0.6].map((time) => ({ time, amount: 6 }));
const SHOCKS = [
  { spot: 0.01 },
  { spot: -0.6, vol: 0.2, days: 20 },
  { spot: 0.15, vol: -0.12, skew: 0.02, curvature: 0.01, term: 0.03, rate: 0.01 },
];

test.each(DYNAMICS_CATALOGUE.map(({ name }) => name))(
  'under %s, a smile gives a row what it gives each strike',
  (name) => {
    const random = new Random(5);
    for (const dividends of [[], DIVIDENDS]) {
      const { underlying } = contractOn({ right: 'put', strike: 590, expiry: 1 }, { ...SP500, dividends });
      for (const shock of SHOCKS) {
        const { surface } = shockedMarket(underlying, dynamicsNamed(name), { ...NO_SHOCK, ...shock });
        for (const smile of [1e-5, 0.03, 0.7, 12].map((years) => surface.smile(years))) {
          const strikes = rowOf(101, (_, i) => 590 * Math.exp(random.normal() * (i % 2 ? 0.1 : 4)));
          expect(smile.overRow).toBeDefined();
          applyToRow(smile, strikes.slice()).forEach((vol, i) => expectWithin(vol, smile(strikes[i]), 1e-11));
        }
      }
    }
  },
);
