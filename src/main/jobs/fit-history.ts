export { fitHistory as run } from '../../engine/fitting/history/fit-history.ts';
