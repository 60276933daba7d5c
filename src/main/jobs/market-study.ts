export { marketStudy as run } from '../../engine/hedging/study/market-study.ts';
