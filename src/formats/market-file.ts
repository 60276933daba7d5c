import type { MarketData } from '../engine/market/market-data.ts';
import type { Chain } from '../engine/fitting/chain.ts';
import { CHAIN, CHAIN_NEEDS } from './chain/chain-columns.ts';
import { readChain } from './chain/read-chain.ts';
import { isJson, parseJson } from './json.ts';
import { checkMarketOptions, type MarketOptions } from './market-options.ts';
import type { SourceFile } from './source-file.ts';
import { readFirstMatch } from './table/first-match.ts';
import type { Sheet } from './table/sheet.ts';
import { findTable } from './table/table.ts';
import { unpack } from './unpack.ts';
import { readVolList, VOL_LIST } from './vols/vol-list.ts';
import { marketOfVols } from './vols/vol-market.ts';
import { findMatrix, readMatrix } from './vols/vol-matrix.ts';

export type MarketFile =
  | { readonly kind: 'market'; readonly market: MarketData; readonly warnings: string[] }
  | { readonly kind: 'chain'; readonly chain: Chain; readonly warnings: string[] };

const NEEDS = `${CHAIN_NEEDS} A table of volatilities needs expiries and strikes.`;

function marketReader(sheet: Sheet, options: MarketOptions): (() => MarketFile) | undefined {
  const chain = findTable(sheet, CHAIN, options);
  if (chain) return () => ({ kind: 'chain', ...readChain(chain, options) });
  const list = findTable(sheet, VOL_LIST, options);
  if (list) return () => ({ kind: 'market', ...marketOfVols(readVolList(list, options), options) });
  const matrix = findMatrix(sheet);
  return matrix && (() => ({ kind: 'market', ...marketOfVols(readMatrix(matrix, options), options) }));
}

/** Reads a market in JSON, a table of volatilities, or one day of an option chain, which is still to be fitted. */
export async function readMarketFile(file: SourceFile, options: MarketOptions = {}): Promise<MarketFile> {
  checkMarketOptions(options);
  const content = await unpack(file);
  if (isJson(content)) {
    // The schemas take longer to load than a chain takes to read.
    const { parseMarket } = await import('./documents.ts');
    const market = parseMarket(parseJson(content), content.name);
    const unused = (['underlying', 'spot', 'date', 'time', 'rate', 'exercise'] as const).filter(
      (name) => options[name] !== undefined,
    );
    const warnings = unused.map((name) => `${content.name} is a complete market, so --${name} was not used.`);
    return { kind: 'market', market, warnings };
  }
  return readFirstMatch(content, NEEDS, options, (sheet) => marketReader(sheet, options));
}
