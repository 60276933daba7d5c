import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { UploadedFile } from '../../contract/call.ts';
import type { CarryKind, MarketOptions, TableKind } from '../../contract/market.ts';
import type { Control, Need, Progress } from '../../contract/protocol.ts';
import { call, messageOf, needOf } from '../api/call.ts';
import { chooseFiles, toUpload } from '../api/files.ts';
import { useBook } from './book.ts';
import { keepMapping, keptMapping } from './column-mappings.ts';
import { useDesk } from './desk.ts';
import { useHistory } from './history.ts';
import { useMarket } from './market.ts';
import { useNotices } from './notices.ts';
import { useWorkspace } from './workspace.ts';

export type ImportOption = Exclude<keyof MarketOptions, 'columns' | 'firstRow'>;

interface Importer {
  readonly title: string;
  readonly hint: string;
  /** What the user may be asked for, where the file does not say. */
  readonly options: readonly ImportOption[];
  /** The kinds of table whose columns the user may map. */
  readonly tables?: readonly TableKind[];
  /** It serves something that is open, so it has no drop zone of its own. */
  readonly undroppable?: boolean;
  /** Whether it takes `more` files beside the first. */
  readonly several?: boolean;
  readonly read: (
    file: UploadedFile,
    options: MarketOptions,
    control: Control,
    more: UploadedFile[],
  ) => Promise<void>;
}

const MARKET_FILE = {
  hint: 'An option chain, a volatility table or a market file',
  options: ['underlying', 'spot', 'date', 'time', 'rate', 'exercise', 'strikeUnit', 'dateOrder', 'decimal'],
  tables: ['chain', 'vols'],
} as const;

function carryImporter(kind: CarryKind, title: string, hint: string): Importer {
  return {
    title,
    hint,
    options: ['dateOrder', 'decimal'],
    tables: [kind],
    undroppable: true,
    read: (file, options, control) =>
      useMarket().change((shown) => call('loadCarry', { ...shown, kind, file, options }, control)),
  };
}

function closesImporter(field: 'indexId' | 'volIndexId', title: string): Importer {
  return {
    title,
    hint: 'A date and a close on each row',
    options: ['underlying', 'dateOrder', 'decimal'],
    tables: ['closes'],
    undroppable: true,
    async read(file, options, control) {
      const { id } = await call('importCloses', { file, options }, control);
      const { refresh, prefer, preferences } = useWorkspace();
      await refresh();
      prefer({ closes: { ...preferences.closes, [field]: id } });
    },
  };
}

export const IMPORTERS = {
  market: {
    title: 'Market',
    ...MARKET_FILE,
    read: async (file, options, control) =>
      useMarket().adopt(await call('importMarket', { file, options }, control)),
  },
  underlying: {
    title: 'Underlying',
    ...MARKET_FILE,
    undroppable: true,
    async read(file, options, control) {
      const market = useMarket();
      await market.change(({ id }) => call('importMarket', { file, options, into: id }, control));
      market.underlying = market.underlyings[market.underlyings.length - 1];
    },
  },
  curve: carryImporter('curve', 'Yield curve', 'Zero rates, par yields or discount factors'),
  dividends: carryImporter('dividends', 'Dividends', 'Ex-dates and cash amounts'),
  indexCloses: closesImporter('indexId', 'Index closes'),
  volIndexCloses: closesImporter('volIndexId', 'Volatility index closes'),
  book: {
    title: 'Book',
    hint: 'Positions, as a table or JSON',
    options: ['dateOrder', 'decimal'],
    tables: ['book'],
    read: async (file, options, control) =>
      useBook().adopt(await call('importBook', { file, options }, control)),
  },
  scenarios: {
    title: 'Scenarios',
    hint: 'A list or a grid of shocks, as JSON',
    options: [],
    async read(file, _options, control) {
      const { body } = await call('importScenarios', { file, underlyings: useDesk().underlyings }, control);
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
      const { screen, marketView } = useWorkspace().preferences;
      const showsHistories = screen === 'scenarios' || (screen === 'market' && marketView === 'history');
      if (!showsHistories) useWorkspace().prefer({ screen: 'backtest' });
    },
  },
} satisfies Record<string, Importer>;

export const PASTED = 'pasted table';

export type ImportKind = keyof typeof IMPORTERS;

export interface ImportTask {
  readonly kind: ImportKind;
  readonly file: File;
  readonly more: readonly File[];
  readonly progress?: Progress;
  /** Present while the file is being read. */
  readonly running?: AbortController;
  /** What has been given so far. */
  readonly options: MarketOptions;
  readonly problem?: string;
  readonly need?: Need;
}

export function namesOf({ file, more }: Pick<ImportTask, 'file' | 'more'>): string {
  return more.length > 0 ? `${file.name} and ${more.length} more` : file.name;
}

export function importerOf(kind: ImportKind): Importer {
  return IMPORTERS[kind];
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
    task.value = { kind, file, more, options, running };
    function onProgress(progress: Progress): void {
      if (task.value?.running === running) task.value = { ...task.value, progress };
    }
    const table = importerOf(kind).tables?.[0];
    let { columns } = options;
    try {
      const [first, ...others] = await Promise.all([file, ...more].map(toUpload));
      columns ??= table && (await keptMapping(table, first));
      const given = columns ? { ...options, columns } : options;
      await IMPORTERS[kind].read(first, given, { signal: running.signal, onProgress }, others);
      if (table && options.columns && options.firstRow !== 'data')
        await keepMapping(table, first, options.columns);
      if (!running.signal.aborted) task.value = undefined;
      const how = columns && !options.columns ? ', with the columns that you chose before' : '';
      useNotices().confirm(`Imported ${namesOf({ file, more })}${how}.`);
    } catch (error) {
      const failure = { problem: messageOf(error), need: needOf(error) };
      if (!running.signal.aborted)
        task.value = { kind, file, more, options: { ...options, columns }, ...failure };
    }
  }

  async function browse(kind: ImportKind, { askFirst = false } = {}): Promise<void> {
    const [file, ...more] = await chooseFiles(takesSeveral(kind));
    if (file && askFirst) task.value = { kind, file, more, options: {} };
    else if (file) await start(kind, file, {}, more);
  }

  /** A matrix seldom says what it is of, so this asks first. */
  function paste(text: string): void {
    task.value = { kind: 'market', file: new File([text], PASTED), more: [], options: {} };
  }

  return { task, start, browse, paste, close };
});
