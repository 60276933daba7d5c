export { fitUnderlying as run } from '../market/fit-underlying.ts';
