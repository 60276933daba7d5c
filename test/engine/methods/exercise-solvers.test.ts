import { describe, expect, test } from 'vitest';
import { scratch, scratchCopy, withScratch } from '../../../src/engine/kernels/kernels.ts';
import { Random } from '../../../src/engine/math/random.ts';
import { pde } from '../../../src/engine/methods/pde/pde.ts';
import { psor, solveByPsor } from '../../../src/engine/methods/pde/psor.ts';
import { simplex, solveBySimplex } from '../../../src/engine/methods/pde/simplex.ts';
import { contractOn, seededContracts, STICKY_STRIKE } from '../../support/seeded-contracts.ts';

describe.each([
  ['simplex', simplex, solveBySimplex],
  ['psor', psor, solveByPsor],
])('%s', (_name, method, solve) => {
  test.each(['low', 'high', 'band'])(
    'solves a complementarity problem with many exercise regions (%s)',
    (side) => {
      const random = new Random(1);
      const [nodes, width, share] = [60, 4, 0.5];
      const draw = (length, most) => scratchCopy(Array.from({ length }, () => random.uniform(0, most)));
      withScratch(() => {
        const [couplings, values, floors] = [
          draw(4 * nodes, 10),
          draw(nodes * width, 4),
          draw(nodes * width, 3),
        ];
        const rightSide = values.slice();
        solve(
          { first: 0, nodes, width, values, couplings, share, factors: scratch(6 * nodes) },
          floors,
          side,
        );
        let exercised = 0;
        for (let at = width; at < (nodes - 1) * width; at++) {
          const slot = 4 * Math.floor(at / width) + (at % 2);
          const flow =
            couplings[slot] * (values[at] - values[at - width]) +
            couplings[slot + 2] * (values[at] - values[at + width]);
          expect(Math.min(values[at] + share * flow - rightSide[at], values[at] - floors[at])).toBeCloseTo(
            0,
            8,
          );
          if (values[at] === floors[at]) exercised++;
        }
        expect(exercised).toBeGreaterThan(10);
      });
    },
  );

  test('gives the same prices as the direct sweep', () => {
    const twoBoundaries = contractOn(
      { right: 'put', exercise: 'american', strike: 100, expiry: 3 },
      { rate: -0.01, dividendYield: -0.03, vol: 0.08 },
    );
    const barriers = ['none', 'continuous', 'discrete'];
    const terms = { kinds: ['vanilla', 'vanilla', 'asian', 'lookback'], exercises: ['american'], barriers };
    const settings = { ...STICKY_STRIKE, steps: 40 };
    for (const { option, underlying } of [twoBoundaries, ...seededContracts(24, terms)]) {
      if (option.path && option.barrier?.knock === 'out') continue;
      const [ours, direct] = [method, pde].map((each) => each.value(option, underlying, settings).price);
      expect(ours).toBeCloseTo(direct, 6);
    }
  });
});

// Such a contract is exercised both near its barrier and far from it, where the direct sweep is not exact.
test('simplex and psor agree on Asians and lookbacks that knock out', () => {
  const terms = {
    kinds: ['asian', 'lookback'],
    exercises: ['american'],
    barriers: ['continuous', 'discrete'],
  };
  const settings = { ...STICKY_STRIKE, steps: 40 };
  for (const { option, underlying } of seededContracts(20, { ...terms, fixings: ['discrete'] })) {
    const [direct, iterated] = [simplex, psor].map((each) => each.value(option, underlying, settings).price);
    expect(direct).toBeCloseTo(iterated, 6);
  }
});
