import type { MarketDocument, MarketOptions } from '../../contract/market.ts';
import { within } from '../../engine/input-error.ts';
import { checkMarket } from '../../engine/market/market.ts';
import { fitChain } from '../../engine/surface/fit-chain.ts';
import { fitTables } from '../../engine/surface/fit-tables.ts';
import { readMarketFile } from '../../formats/market-file.ts';
import type { SourceFile } from '../../formats/source-file.ts';

interface Input {
  readonly file: SourceFile;
  readonly options: MarketOptions;
  readonly model?: string;
}

/** Reads a market or a volatility table as it is unless a model is named, and fits a chain. */
export async function run({ file, options, model }: Input): Promise<MarketDocument> {
  const read = await readMarketFile(file, options);
  const source = file.name;
  return within(source, () => {
    if (read.kind === 'market') {
      if (!model)
        return { source, market: read.market, warnings: [...read.warnings, ...checkMarket(read.market)] };
      const { market, fit, warnings } = fitTables(read.market, model);
      return {
        source,
        market,
        tableFit: fit,
        warnings: [...read.warnings, ...warnings, ...checkMarket(market)],
      };
    }
    const { market, fit, expiries, warnings } = fitChain(read.chain, { model });
    return { source, market, chain: { fit, expiries }, warnings: [...read.warnings, ...warnings] };
  });
}
