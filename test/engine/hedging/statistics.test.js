import { expect, it } from 'vitest';
import { student95, tailsOf } from '../../../src/engine/hedging/statistics.ts';
import { realisedStickiness } from '../../../src/engine/hedging/stickiness.ts';
import { Sample, Scoreboard } from '../../../src/engine/hedging/study/scores.ts';
import { Random } from '../../../src/engine/math/random.ts';

it("has Student's points", () => {
  for (const [freedom, point] of [
    [4, 2.776],
    [9, 2.262],
    [30, 2.042],
  ])
    expect(student95(freedom) / point).toBeCloseTo(1, 2);
});

it('selects the tails that sorting finds', () => {
  const random = new Random(1);
  for (const length of [1, 2, 7, 300, 1001]) {
    const values = Float64Array.from({ length }, () => Math.round(20 * random.normal()) + 0.5);
    const [sorted, rank] = [values.toSorted(), Math.floor(0.05 * (length - 1))];
    expect(tailsOf(values, 0.05)).toEqual([sorted[rank], sorted[length - 1 - rank]]);
  }
});

it('the interval of a gain covers the truth, although the options of a day all err together', () => {
  const random = new Random(2);
  const covered = Array.from({ length: 300 }, () => {
    // The rule removes one of two equal sources of error, so its true gain is a half.
    const periods = Array.from({ length: 40 }, () => {
      const [kept, removed] = [random.normal(), random.normal()];
      return {
        cells: new Uint8Array(20),
        errors: [new Float32Array(20).fill(kept + removed), new Float32Array(20).fill(kept)],
      };
    });
    const [low, high] = new Sample(new Scoreboard(['implied', 'rule'], periods), () => true).lead(1, 0);
    return low < 0.5 && 0.5 < high;
  }).filter(Boolean).length;
  expect(covered / 300).toBeGreaterThan(0.9);
  expect(covered / 300).toBeLessThan(0.99);
});

it('the interval of the ratio covers the truth, although large moves are noisier', () => {
  const random = new Random(3);
  const covered = Array.from({ length: 500 }, () => {
    const periods = Array.from({ length: 30 }, () => {
      const alongSkew = 0.01 * random.normal();
      return [
        undefined,
        { alongSkew, realised: 1.4 * alongSkew + random.normal() * (0.003 + Math.abs(alongSkew) / 2) },
      ];
    });
    const [low, high] = realisedStickiness(periods)[0].interval;
    return low < 1.4 && 1.4 < high;
  }).filter(Boolean).length;
  expect(covered / 500).toBeGreaterThan(0.9);
  expect(covered / 500).toBeLessThan(0.99);
});
