export { priceByDynamics as run } from '../pricer/prices.ts';
