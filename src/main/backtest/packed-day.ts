import { createHash } from 'node:crypto';
import { serialize } from 'node:v8';
import { isBeforeExpiry } from '../../engine/hedging/history/check-history.ts';
import type { ChainDay } from '../../formats/chain-history.ts';
import type { KeyedSnapshot } from '../store/history-store.ts';

/** A day on its way from one worker to another. As bytes, a long file's quotes take little of main's memory. */
export interface PackedDay {
  readonly snapshot: Omit<KeyedSnapshot, 'fit'>;
  readonly chain: Uint8Array;
}

export function hashOf(...parts: readonly (string | Uint8Array)[]): string {
  return parts
    .reduce((hash, part) => hash.update(`${part.length} `).update(part), createHash('sha256'))
    .digest('hex');
}

export function packDay({
  chain,
  warnings: _warnings,
  ...day
}: Pick<ChainDay, 'chain' | 'source' | 'fingerprint'> & Partial<ChainDay>): PackedDay {
  const { quotes, dropped, ...terms } = chain;
  // Row numbers are left out, so that a day keeps its fit when its file grows.
  const contracts = quotes.map(
    ({ expiry, settlement, strike, right, bid, ask }) =>
      `${expiry} ${settlement} ${strike} ${right} ${bid} ${ask}`,
  );
  const key = hashOf(JSON.stringify([terms, dropped.length]), contracts.join());
  const { asOf: date, underlying, spot } = chain;
  return {
    snapshot: { ...day, key, date, underlying, spot, beforeExpiry: isBeforeExpiry(chain) },
    chain: serialize(chain),
  };
}
