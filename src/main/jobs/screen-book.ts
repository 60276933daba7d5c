export { screenBook as run } from '../../engine/risk/priceable.ts';
