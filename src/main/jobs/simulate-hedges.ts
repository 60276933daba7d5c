export { simulateHedges as run } from '../../engine/hedging/simulation/hedge-errors.ts';
