import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { UploadedFile } from '../../contract/call.ts';
import type { MarketOptions } from '../../contract/market.ts';
import type { Control, Progress } from '../../contract/protocol.ts';
import { call, messageOf } from '../api/call.ts';
import { chooseFiles, toUpload } from '../api/files.ts';
import { useBook } from './book.ts';
import { useHistory } from './history.ts';
import { useMarket } from './market.ts';
import { useNotices } from './notices.ts';
import { useWorkspace } from './workspace.ts';

interface Importer {
  readonly title: string;
  readonly hint: string;
  /** What the user may be asked for, where the file does not say. */
  readonly options: readonly (keyof MarketOptions)[];
  /** Whether it takes `more` files beside the first. */
  readonly several?: boolean;
  readonly read: (
    file: UploadedFile,
    options: MarketOptions,
    control: Control,
    more: UploadedFile[],
  ) => Promise<void>;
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
  history: {
    title: 'History',
    hint: 'Option chains on many days, as one file or daily files, with any file of closes',
    options: ['underlying', 'rate', 'exercise', 'dateOrder', 'decimal'],
    several: true,
    async read(file, options, control, more) {
      await useHistory().adopt(await call('importHistory', { files: [file, ...more], options }, control));
      useWorkspace().prefer({ screen: 'backtest' });
    },
  },
} satisfies Record<string, Importer>;

export type ImportKind = keyof typeof IMPORTERS;

export interface ImportTask {
  readonly kind: ImportKind;
  readonly file: File;
  readonly more: readonly File[];
  readonly progress?: Progress;
  /** Present while the file is being read. */
  readonly running?: AbortController;
  readonly problem?: string;
}

export function namesOf({ file, more }: Pick<ImportTask, 'file' | 'more'>): string {
  return more.length > 0 ? `${file.name} and ${more.length} more` : file.name;
}

export function takesSeveral(kind: ImportKind): boolean {
  return 'several' in IMPORTERS[kind];
}

/** The file on its way in. It stays here after a failure, so that it can be read again with options. */
export const useImports = defineStore('imports', () => {
  const task = shallowRef<ImportTask>();

  function close(): void {
    task.value?.running?.abort();
    task.value = undefined;
  }

  async function start(
    kind: ImportKind,
    file: File,
    options: MarketOptions = {},
    more: readonly File[] = [],
  ): Promise<void> {
    task.value?.running?.abort();
    const running = new AbortController();
    task.value = { kind, file, more, running };
    function onProgress(progress: Progress): void {
      if (task.value?.running === running) task.value = { ...task.value, progress };
    }
    try {
      const [first, ...others] = await Promise.all([file, ...more].map(toUpload));
      await IMPORTERS[kind].read(first, options, { signal: running.signal, onProgress }, others);
      if (!running.signal.aborted) task.value = undefined;
      useNotices().confirm(`Imported ${namesOf({ file, more })}.`);
    } catch (error) {
      if (!running.signal.aborted) task.value = { kind, file, more, problem: messageOf(error) };
    }
  }

  async function browse(kind: ImportKind, { askFirst = false } = {}): Promise<void> {
    const [file, ...more] = await chooseFiles(takesSeveral(kind));
    if (file && askFirst) task.value = { kind, file, more };
    else if (file) await start(kind, file, {}, more);
  }

  return { task, start, browse, close };
});
