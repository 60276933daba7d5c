import type { CarryKind, FitSettings } from '../../contract/market.ts';
import { counted } from '../../contract/numbers.ts';
import { InputError } from '../../engine/input-error.ts';
import { yearsFrom } from '../../engine/market/dates.ts';
import { readCurveFile } from '../../formats/curve-file.ts';
import { readDividendFile } from '../../formats/dividend-file.ts';
import { OptionNeededError } from '../../formats/option-needed.ts';
import type { SourceFile } from '../../formats/source-file.ts';
import type { TableOptions } from '../../formats/table/table.ts';

export interface CarryRequest {
  readonly kind: CarryKind;
  readonly file: SourceFile;
  readonly options: TableOptions;
  readonly asOf: string;
  readonly underlying: string;
}

/** The date is the market's, so giving another would be no remedy. */
function askForAnother(error: unknown): never {
  if (!(error instanceof OptionNeededError && error.option === 'date')) throw error;
  throw new InputError(error.message.replace(/Give --.*$/, 'Use a curve of that week.'));
}

/** A yield curve or a dividend schedule, as it stood for one underlying on one day. */
export async function readCarry({
  kind,
  file,
  options,
  asOf,
  underlying,
}: CarryRequest): Promise<FitSettings> {
  const source = file.name;
  const named = (warnings: string[]) => warnings.map((warning) => `${source}: ${warning}`);
  if (kind === 'curve') {
    const { rate, warnings } = await readCurveFile(file, { ...options, date: asOf.slice(0, 10) }).catch(
      askForAnother,
    );
    return { curve: { source, rate, warnings: named(warnings) } };
  }
  const { dividends: all, warnings } = await readDividendFile(file, { ...options, underlying });
  const dividends = all.filter(({ time }) => yearsFrom(asOf, time) > 0);
  if (dividends.length < all.length)
    warnings.push(`Left out ${counted(all.length - dividends.length, 'dividend')} that went ex by ${asOf}.`);
  return { dividends: { source, dividends, warnings: named(warnings) } };
}
