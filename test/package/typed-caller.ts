import { type Book, type MarketData, priceBook } from 'smiledesk';

const market: MarketData = { asOf: '2024-03-01', underlyings: { ABC: { spot: 42, rate: 0.1, vol: 0.2 } } };
const book: Book = { positions: [{ id: 'a', underlying: 'ABC', right: 'call', strike: 40, expiry: 0.5 }] };
const { positions } = priceBook({ market, book });

// @ts-expect-error A price is a number, so this fails unless the types have decayed to `any`.
export const text: string = positions[0].price;

console.log(positions[0].price);
