import { deserialize } from 'node:v8';
import { fitDay, type HistoryDay } from '../../engine/hedging/history/history-day.ts';
import { InputError } from '../../engine/input-error.ts';
import type { Chain } from '../../engine/fitting/chain.ts';

/** One day that cannot be fitted does not stop a history. */
export function run(chain: Uint8Array): HistoryDay | { problem: string } {
  try {
    return fitDay(deserialize(chain) as Chain);
  } catch (error) {
    if (error instanceof InputError) return { problem: error.message };
    throw error;
  }
}
