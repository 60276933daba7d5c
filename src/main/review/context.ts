import type { Control } from '../../contract/protocol.ts';
import type { Book, Position } from '../../engine/instruments/position.ts';
import type { MarketData } from '../../engine/market/market-data.ts';
import type { JobRunner } from '../jobs/jobs.ts';

/** What every part of a review works on. */
export interface Context {
  readonly runner: JobRunner;
  readonly market: MarketData;
  /** The positions that can be priced. */
  readonly book: Book;
  /** The rest. */
  readonly leftOut: readonly Position[];
  readonly dynamics: readonly string[];
  /** Adds those that are new, after the name of the `part` that raised them. */
  readonly warn: (warnings: readonly string[], part?: string) => void;
}

const TICKS = 1000;

/** Shows several runs as one: each call gives the control of the next of `count` equal stages. */
export function stages({ signal, onProgress }: Control, count: number): () => Control {
  let started = 0;
  return () => {
    const stage = Math.min(started++, count - 1);
    return {
      signal,
      onProgress: ({ done, total }) =>
        onProgress?.({ done: Math.floor((TICKS * (stage + done / total)) / count), total: TICKS }),
    };
  };
}
