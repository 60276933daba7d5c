import type { FitChoices, FitInput, MarketDocument, MarketOptions } from '../../contract/market.ts';
import { InputError } from '../../engine/input-error.ts';
import { readMarketFile } from '../../formats/market-file.ts';
import { checkMapping } from '../../formats/preview.ts';
import type { SourceFile } from '../../formats/source-file.ts';
import { fitUnderlying } from '../market/fit-underlying.ts';
import { documentOf } from '../market/market-document.ts';
import { readCarry } from '../market/read-carry.ts';

interface Input extends FitChoices {
  readonly file: SourceFile;
  readonly options: MarketOptions;
  readonly curve?: SourceFile;
  readonly dividends?: SourceFile;
}

/** Reads a market or a volatility table as it is unless a model is named, and fits a chain. */
export async function run({ file, options, curve, dividends, ...choices }: Input): Promise<MarketDocument> {
  await checkMapping(file, ['chain', 'vols'], options);
  const content = await readMarketFile(file, options);
  const from = { source: file.name, warnings: content.warnings };
  const reads: [string, FitInput['read']][] =
    content.kind === 'chain'
      ? [[content.chain.underlying, { ...from, chain: content.chain }]]
      : Object.entries(content.market.underlyings).map(([name, given]) => [name, { ...from, given }]);
  if (reads.length > 1 && (dividends ?? choices.exclude ?? choices.overrides))
    throw new InputError(
      `${file.name}: holds several underlyings, but dividends and edits are for one. Fit it alone.`,
    );

  const dated = content.kind === 'chain' ? { asOf: content.chain.asOf } : content.market;
  const { asOf } = dated;
  const notation = { dateOrder: options.dateOrder, decimal: options.decimal };
  const carry = { options: notation, asOf, underlying: reads[0][0] };
  const settings = {
    ...choices,
    ...(curve && (await readCarry({ ...carry, kind: 'curve', file: curve }))),
    ...(dividends && (await readCarry({ ...carry, kind: 'dividends', file: dividends }))),
  };
  return documentOf(
    dated,
    reads.map(([underlying, read]) => fitUnderlying({ asOf, underlying, read, settings })),
  );
}
