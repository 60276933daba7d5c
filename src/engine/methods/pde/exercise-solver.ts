import { type ImplicitSystem, sweep } from '../../kernels/diffusion.ts';
import { scratchCopy, withScratch } from '../../kernels/kernels.ts';

/** Where exercise can be best: at low spots, at high ones, or in a band with waiting on both sides. */
export type ExerciseSide = 'low' | 'high' | 'band';

/** Solves a step's system in place as a complementarity problem: no value may be below its floor. */
export type ExerciseSolver = (system: ImplicitSystem, floors: Float64Array, side: ExerciseSide) => void;

/** Brennan and Schwartz's sweep is exact from its own end up to the band, and too low beyond it. */
export const sweepForExercise: ExerciseSolver = (system, floors, side) => {
  if (side !== 'band') return sweep(system, side === 'high' ? 1 : -1, floors);
  withScratch(() => {
    const { values } = system;
    const fromAbove = scratchCopy(values);
    sweep({ ...system, values: fromAbove }, 1, floors);
    sweep(system, -1, floors);
    for (let i = 0; i < values.length; i++) values[i] = Math.max(values[i], fromAbove[i]);
  });
};
