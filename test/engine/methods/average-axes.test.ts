import { expect, test } from 'vitest';
import { Random } from '../../../src/engine/math/random.ts';
import { planMesh } from '../../../src/engine/methods/pde/mesh.ts';
import { solveBackward } from '../../../src/engine/methods/pde/solve.ts';
import { expectWithin } from '../../support/closeness.ts';
import { contractOn } from '../../support/seeded-contracts.ts';

function asian(expiry, count, start, terms, vol) {
  const fixings = Array.from({ length: count }, (_, i) => expiry * (start + ((1 - start) * (i + 1)) / count));
  return contractOn({ kind: 'asian', expiry, fixings, ...terms }, { rate: 0.03, vol });
}

test("fewer columns for an Asian's early fixings move its price by under a fifth of the tolerance", () => {
  const random = new Random(6);
  for (let trial = 0; trial < 24; trial++) {
    const [alpha, expiry] = [random.uniform(0.03, 0.35), random.uniform(0.05, 1.5)];
    const vol = trial % 2 ? alpha : { sabr: { alpha, beta: 1, rho: -0.6, nu: 0.7 } };
    const terms = {
      right: random.pick(['call', 'put']),
      strike: 100 * Math.exp(random.uniform(-1, 1) * alpha * Math.sqrt(expiry)),
    };
    const { option, underlying } = asian(expiry, random.pick([4, 5, 12, 26]), 0, terms, vol);
    const mesh = planMesh(option, underlying);
    expect(mesh.averages.early).toBeDefined();
    const [both, late] = [mesh, { ...mesh, averages: { late: mesh.averages.late } }].map((each) =>
      solveBackward(option, underlying, each, 4, (grid) => grid.valueAt(100)),
    );
    expectWithin(both, late, 1e-3, JSON.stringify({ vol, expiry, terms }));
  }
});

test.each([
  ['starts late', 0.9, 0.2],
  ['spreads widely', 0, 0.7],
])('an Asian that %s keeps all its columns', (_name, start, vol) => {
  const { option, underlying } = asian(1, 12, start, { right: 'call', strike: 100 }, vol);
  expect(planMesh(option, underlying).averages.early).toBeUndefined();
});
