export { priceBook as run } from '../../engine/risk/price-book.ts';
