import type { Period } from '../history/period.ts';
import { skewMoves, type SkewMoves } from '../stickiness.ts';
import { hullWhiteMoments, type Moments } from './hull-white.ts';

/** What the rules that learn keep of one period. */
export interface Lesson {
  readonly skewMoves: SkewMoves;
  readonly hullWhite: { readonly calls: Moments; readonly puts: Moments };
}

export function lessonOf(period: Period): Lesson {
  return { skewMoves: skewMoves(period), hullWhite: hullWhiteMoments(period) };
}
