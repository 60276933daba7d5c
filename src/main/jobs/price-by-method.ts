export { priceByMethod as run } from '../pricer/prices.ts';
