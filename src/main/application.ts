import type { Exchange } from '../contract/protocol.ts';
import { within } from '../engine/input-error.ts';
import type { StressPart } from '../engine/risk/stress-part.ts';
import { EXAMPLE_BOOK, EXAMPLE_MARKET } from './example.ts';
import { Pool, POOL_SIZE } from './pool/pool.ts';
import type { SpawnWorker } from './pool/worker-process.ts';
import { createExchange } from './services/exchange.ts';
import { createServices } from './services/services.ts';
import { openDatabase } from './store/database.ts';
import { DocumentStore } from './store/document-store.ts';
import { HistoryStore } from './store/history-store.ts';
import { formatOf } from './store/migrate.ts';
import { PreferenceStore } from './store/preference-store.ts';

const PRICING: StressPart = {
  request: { market: EXAMPLE_MARKET.market, book: EXAMPLE_BOOK.book },
  cells: [0, 22],
};
/** A small book is priced by the first worker, while the others search for arbitrage. */
const WARM_UPS = Array.from({ length: POOL_SIZE }, (_, place): StressPart =>
  place === 0 ? PRICING : { ...PRICING, checked: [0.25, 1] },
);

export interface Application {
  readonly exchange: Exchange;
  /** Starts the workers, and has them compile what the first screen needs, while the page loads. */
  readonly warmUp: () => void;
  readonly close: () => void;
}

/** Everything behind the screens. A host adds only a way in, and a way to start processes. */
export function openApplication(dataFolder: string, spawnWorker: SpawnWorker): Application {
  const database = openDatabase(dataFolder);
  const documents = new DocumentStore(database);
  const histories = new HistoryStore(database);
  const preferences = new PreferenceStore(database);
  const runner = new Pool(spawnWorker);

  const addExampleOnce = database.transaction(() => {
    if (preferences.read().marketId !== undefined) return;
    preferences.write({
      marketId: documents.add('market', 'S&P 500, October 1995', EXAMPLE_MARKET).id,
      bookId: documents.add('book', 'Sample book', EXAMPLE_BOOK).id,
    });
  });
  addExampleOnce.immediate();
  documents.emptyBin();

  const services = createServices({ database, documents, histories, preferences, runner });
  return {
    // A newer release may upgrade the database while this one is running.
    exchange: createExchange(services, () => within(database.name, () => formatOf(database))),
    // A fault here would meet the first real job too, which reports it.
    warmUp: () => void runner.run('stressPart', WARM_UPS).catch(() => {}),
    close() {
      runner.close();
      database.close();
    },
  };
}
