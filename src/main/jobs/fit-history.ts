export { fitHistory as run } from '../../engine/surface/history/fit-history.ts';
