import { describe, expect, it } from 'vitest';
import { simulateHedges } from '../../../src/engine/hedging/simulation/hedge-errors.ts';
import { simulatedChains } from '../../../src/engine/hedging/simulation/simulated-chains.ts';
import { sum } from '../../../src/engine/math/collections.ts';
import { simulatedDays, studyOf } from './histories.js';

const CALL = { strike: 100, expiryDays: 30, paths: 4000, seed: 7 };

describe('hedging on simulated paths', () => {
  it("in a Black-Scholes world, the error falls as 1/√n to Derman and Kamal's value", () => {
    const runs = [8, 32, 128].map((rebalances) =>
      simulateHedges({ ...CALL, world: 'black-scholes', rebalances, rules: [] }),
    );
    // √(π/4) × vega × σ / √n, with vega = S·e^(−qT)·√T·φ(σ√T/2).
    const years = 30 / 365;
    const vega = 100 * Math.exp(-0.03 * years - 0.005 * years) * Math.sqrt(years / (2 * Math.PI));
    expect(runs[2].dermanKamal).toBeCloseTo((Math.sqrt(Math.PI / 4) * vega * 0.2) / Math.sqrt(128), 10);
    const [few, some, many] = runs.map(({ rules: [implied] }) => implied);
    expect(Math.abs(many.deviation / runs[2].dermanKamal - 1)).toBeLessThan(0.05);
    for (const ratio of [few.deviation / some.deviation, some.deviation / many.deviation])
      expect(Math.abs(ratio - 2)).toBeLessThan(0.15);
    for (const { mean, deviation } of [few, some, many])
      expect(Math.abs(mean)).toBeLessThan((3 * deviation) / Math.sqrt(CALL.paths));
  });

  it.each(['local-vol', 'stochastic-vol'])(
    'in a %s world the price is fair, and allowing for the skew helps',
    (world) => {
      const { rules } = simulateHedges({
        ...CALL,
        paths: 1000,
        expiryDays: 91,
        world,
        rebalances: 60,
        rules: ['minimum-variance', 'sticky-delta'],
      });
      const [implied, best, worst] = rules;
      expect(best.deviation).toBeLessThan(implied.deviation);
      expect(implied.deviation).toBeLessThan(worst.deviation);
      expect(Math.abs(best.mean)).toBeLessThan((3 * best.deviation) / Math.sqrt(1000));
    },
  );

  it('refuses a rule that needs a history', () => {
    expect(() =>
      simulateHedges({ ...CALL, world: 'local-vol', rebalances: 2, rules: ['hull-white'] }),
    ).toThrow(/needs a history/);
  });
});

/** No delta hedges gamma, whose noise can reorder close rules on a short path. It is least in long options. */
const longOptions = ({ groups }) => groups.find(({ group }) => group === '6m–1y').rules;

describe('a history that follows one dynamics', () => {
  const RIVALS = ['sticky-strike', 'sticky-delta', 'ssr:1.5', 'local-vol'];

  it.each([
    ['sticky-strike', 1],
    ['sticky-delta', 0],
    ['ssr:1.5', 1.5],
    ['local-vol', 2],
  ])('%s wins in its own world, where the ratio is %s', (world, ratio) => {
    const studies = [1, 2, 3, 4].map((seed) => studyOf(simulatedDays(world, 20, seed), RIVALS));
    const squares = (rule) =>
      sum(studies.map((study) => longOptions(study).find((each) => each.rule === rule).rmse ** 2));
    expect(RIVALS.toSorted((a, b) => squares(a) - squares(b))[0]).toBe(world);
    const found = sum(studies.map(({ stickiness }) => stickiness[0].ratio)) / studies.length;
    expect(Math.abs(found - ratio)).toBeLessThan(0.05);
  });

  it('the rules that learn find the ratio', () => {
    const study = studyOf(simulatedDays('sticky-delta', 40, 2), [
      'sticky-delta',
      'ssr-trailing',
      'hull-white',
    ]);
    const [, known, trailing, hullWhite] = longOptions(study).map(({ gain }) => gain);
    expect(known).toBeGreaterThan(0.3);
    expect(trailing).toBeGreaterThan(0.6 * known);
    expect(hullWhite).toBeGreaterThan(0.5 * known);
  });

  it('without a skew there is no ratio, and nothing to gain', () => {
    const { rules, stickiness, verdict } = studyOf(simulatedDays('black-scholes', 8));
    expect(stickiness).toEqual([]);
    for (const { gain, gainInterval } of rules.filter(({ rule }) => rule !== 'hull-white')) {
      expect(Math.abs(gain)).toBeLessThan(0.01);
      expect(gainInterval).toBeUndefined();
    }
    expect(verdict).toEqual([expect.stringContaining('too short to rank any two rules')]);
  });

  it('is the same for a seed, and another for the next', () => {
    const spots = (days, seed) =>
      simulatedChains({ world: 'stochastic-vol', days, seed }).map(({ spot }) => spot);
    expect(spots(5, 3).slice(0, 3)).toEqual(spots(3, 3));
    expect(spots(3, 4)).not.toEqual(spots(3, 3));
  });
});
