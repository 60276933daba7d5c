export { explainCell as run } from '../../engine/risk/explain-cell.ts';
