export { compareSurfaces as run } from '../../engine/surface/surface-comparison.ts';
