export { exerciseBoundary as run } from '../pricer/studies.ts';
