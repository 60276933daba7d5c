export { runStressPart as run } from '../../engine/risk/stress-part.ts';
