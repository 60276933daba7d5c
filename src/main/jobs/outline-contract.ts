export { outlineContract as run } from '../pricer/prices.ts';
