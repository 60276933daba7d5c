export { explainPnl as run } from '../../engine/risk/explain-pnl.ts';
