import type { MarketDocument, MarketExport } from '../../contract/market.ts';
import { exportMarket } from '../market/export-market.ts';

export function run({ document, format }: { document: MarketDocument; format: MarketExport }) {
  return exportMarket(document, format);
}
