export { observe as run } from '../../engine/hedging/study/period-errors.ts';
