export { replicateContract as run } from '../pricer/studies.ts';
