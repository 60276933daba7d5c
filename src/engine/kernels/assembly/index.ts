export { stepBands } from './bands';
export { blackPrices } from './black';
export { addLocalVariances } from './dupire';
export { exercisePremiums, logBoundaryAtExpiry, solveBoundary } from './exercise-boundary';
export { blendRows, interpolateRow } from './interpolation';
export { solveBanded } from './linear-systems';
export { tabulateNormal } from './normal-table';
export { bridgeExtremes, lookUpVariances, stepPaths } from './paths';
export { addPremiums } from './premium-table';
export { drawNormals, drawUniforms } from './random';
export { relaxProjected } from './relaxation';
export { evaluateSpline, exponentiate, meanRates, takeLogarithms } from './rows';
export { shiftRows } from './shift-rows';
export { millsPolynomial } from './special-functions';
export { couple, factorise, stepExplicitly, stepImplicitly } from './theta-scheme';

/** Memory from here on belongs to the caller. */
export const freeMemory: usize = __heap_base;
