import { watch } from 'vue';
import type { MarketData } from '../../contract/engine-data.ts';
import { call } from '../api/call.ts';
import { chooseFiles, toUpload } from '../api/files.ts';
import { dayOf } from '../values/days.ts';
import { useBook } from './book.ts';
import { useImports } from './imports.ts';
import { useMarket } from './market.ts';
import { useWorkspace } from './workspace.ts';
import { useMorning } from './morning.ts';

/** Longer than any holiday: an older market is not taken for the previous day's. */
const LONGEST_GAP_DAYS = 7;

function isDayBefore(earlier: MarketData, later: MarketData): boolean {
  const gap = dayOf(later.asOf) - dayOf(earlier.asOf);
  return (
    gap > 0 &&
    gap <= LONGEST_GAP_DAYS &&
    Object.keys(later.underlyings).some((name) => name in earlier.underlyings)
  );
}

export function useMorningImports() {
  const [workspace, imports, morning] = [useWorkspace(), useImports(), useMorning()];
  const [market, book] = [useMarket(), useBook()];

  /** Takes a file through the usual dialog, which opens it. Gives its id, unless the user gave up. */
  async function importOne(kind: 'market' | 'book', file: File): Promise<number | undefined> {
    const open = kind === 'market' ? market : book;
    const before = open.entry?.id;
    await imports.start(kind, file);
    if (imports.task) {
      await new Promise<void>((resolve) => {
        const stop = watch(
          () => imports.task,
          (task) => {
            if (task) return;
            stop();
            resolve();
          },
        );
      });
    }
    return open.entry?.id === before ? undefined : open.entry?.id;
  }

  /** Opens one market with the underlyings of all the files. */
  async function importMarkets(files: readonly File[]): Promise<number | undefined> {
    const [marketIds, names]: [number[], string[]] = [[], []];
    for (const file of files) {
      const id = await importOne('market', file);
      if (id === undefined) return undefined;
      marketIds.push(id);
      names.push(...market.underlyings);
    }
    if (marketIds.length < 2) return marketIds.at(0);
    const name = `${names.length > 3 ? `${names.length} underlyings` : names.join(', ')} ${market.data?.asOf.slice(0, 10)}`;
    const combined = await call('combineMarkets', { name, marketIds });
    await market.adopt(combined);
    for (const id of marketIds) await call('deleteDocument', { id });
    await workspace.refresh();
    return combined.id;
  }

  async function whileImporting(
    chosen: Promise<File[]> | File[],
    work: (files: File[]) => Promise<void>,
  ): Promise<void> {
    const files = await chosen;
    if (files.length === 0) return;
    morning.importing = true;
    await work(files).finally(() => (morning.importing = false));
  }

  return {
    /** The market and book that were open become the previous day's, if that is what they are. */
    today: (dropped?: File[]) =>
      whileImporting(dropped ?? chooseFiles(true), async (files) => {
        const [earlier, day] = [market.data, { marketId: market.entry?.id, bookId: book.entry?.id }];
        const imported = await importMarkets(files);
        if (imported && earlier && market.data && isDayBefore(earlier, market.data)) morning.previous = day;
      }),

    previous: (kind: 'market' | 'book') =>
      whileImporting(chooseFiles(kind === 'market'), async (files) => {
        const today = { marketId: market.entry?.id, bookId: book.entry?.id };
        const importing = kind === 'market' ? importMarkets(files) : importOne(kind, files[0]);
        const id = await importing.finally(() => workspace.prefer(today));
        if (id) morning.previous = { ...morning.previous, [`${kind}Id`]: id };
      }),

    limits: () =>
      whileImporting(chooseFiles(false), async ([file]) => {
        const { id } = await call('importLimits', { file: await toUpload(file) });
        await workspace.refresh();
        workspace.prefer({ limitsId: id });
      }),
  };
}
