export { impliedVols as run } from '../pricer/studies.ts';
