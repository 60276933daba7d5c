import { type HistoryOptions, readChainDays } from '../../formats/chain-history.ts';
import type { SourceFile } from '../../formats/source-file.ts';
import { packDay, type PackedDay } from '../backtest/packed-day.ts';

export async function run({ files, options }: { files: readonly SourceFile[]; options: HistoryOptions }) {
  const days: PackedDay[] = [];
  const warnings: string[] = [];
  for await (const day of readChainDays(files, options)) {
    days.push(packDay(day));
    warnings.push(...day.warnings);
  }
  return { days, warnings };
}
