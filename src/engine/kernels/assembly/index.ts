export { blackPrices } from './black';
export { exercisePremiums, logBoundaryAtExpiry, solveBoundary } from './exercise-boundary';
export { blendRows, interpolateRow, shiftRows } from './interpolation';
export { stepKnockOuts } from './knock-outs';
export { solveBanded } from './linear-systems';
export { bridgeExtremes, exponentiate, lookUpVariances, stepPaths } from './paths';
export { addPremiums } from './premium-table';
export { drawNormals, drawUniforms } from './random';
export { relaxProjected } from './relaxation';
export { millsPolynomial } from './special-functions';
export { couple, factorise, stepExplicitly, stepImplicitly } from './theta-scheme';

/** Memory from here on belongs to the caller. */
export const freeMemory: usize = __heap_base;
