import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { UploadedFile } from '../../contract/call.ts';
import type { MarketOptions } from '../../contract/market.ts';
import type { Control } from '../../contract/protocol.ts';
import { call, messageOf } from '../api/call.ts';
import { chooseFile, toUpload } from '../api/files.ts';
import { useBook } from './book.ts';
import { useMarket } from './market.ts';
import { useNotices } from './notices.ts';
import { useWorkspace } from './workspace.ts';

interface Importer {
  readonly title: string;
  readonly hint: string;
  /** What the user may be asked for, where the file does not say. */
  readonly options: readonly (keyof MarketOptions)[];
  readonly read: (file: UploadedFile, options: MarketOptions, control: Control) => Promise<void>;
}

export const IMPORTERS = {
  market: {
    title: 'Market',
    hint: 'An option chain, a volatility table or a market file',
    options: ['underlying', 'spot', 'date', 'rate', 'exercise', 'strikeUnit', 'dateOrder', 'decimal'],
    read: async (file, options, control) =>
      useMarket().adopt(await call('importMarket', { file, options }, control)),
  },
  book: {
    title: 'Book',
    hint: 'Positions, as a table or JSON',
    options: ['dateOrder', 'decimal'],
    read: async (file, options, control) =>
      useBook().adopt(await call('importBook', { file, options }, control)),
  },
  scenarios: {
    title: 'Scenarios',
    hint: 'A list or a grid of shocks, as JSON',
    options: [],
    async read(file, _options, control) {
      const { body } = await call('importScenarios', { file }, control);
      useWorkspace().prefer({ scenarios: body });
      await useWorkspace().refresh();
    },
  },
} satisfies Record<string, Importer>;

export type ImportKind = keyof typeof IMPORTERS;

export interface ImportTask {
  readonly kind: ImportKind;
  readonly file: File;
  /** Present while the file is being read. */
  readonly running?: AbortController;
  readonly problem?: string;
}

/** The file on its way in. It stays here after a failure, so that it can be read again with options. */
export const useImports = defineStore('imports', () => {
  const task = shallowRef<ImportTask>();

  function close(): void {
    task.value?.running?.abort();
    task.value = undefined;
  }

  async function start(kind: ImportKind, file: File, options: MarketOptions = {}): Promise<void> {
    task.value?.running?.abort();
    const running = new AbortController();
    task.value = { kind, file, running };
    try {
      await IMPORTERS[kind].read(await toUpload(file), options, { signal: running.signal });
      if (!running.signal.aborted) task.value = undefined;
      useNotices().confirm(`Imported ${file.name}.`);
    } catch (error) {
      if (!running.signal.aborted) task.value = { kind, file, problem: messageOf(error) };
    }
  }

  async function browse(kind: ImportKind, { askFirst = false } = {}): Promise<void> {
    const file = await chooseFile();
    if (file && askFirst) task.value = { kind, file };
    else if (file) await start(kind, file);
  }

  return { task, start, browse, close };
});
