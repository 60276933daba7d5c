export { optionDay as run } from '../../engine/hedging/book/option-day.ts';
