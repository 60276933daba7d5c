// Requests and replies travel as JSON text in every host, so a browser test sees what Electron would.

/** The one option that a file cannot be read without, and the values that the file allows if it lists them. */
export interface Need {
  readonly option: 'underlying' | 'spot' | 'date' | 'dateOrder' | 'decimal' | 'strikeUnit' | 'columns';
  readonly choices: readonly string[];
}

export interface Failure {
  /** `input` is the user's to mend; `internal` is ours. `forgotten` asks for a request again, with nothing left out. */
  readonly code: 'input' | 'cancelled' | 'internal' | 'forgotten';
  readonly message: string;
  readonly need?: Need;
}

export type Reply<Value = unknown> = { readonly value: Value } | { readonly failure: Failure };

export interface Progress {
  readonly done: number;
  readonly total: number;
  /** The call's output so far, from the calls that say they give it. */
  readonly interim?: unknown;
}

/** How a caller follows and stops long work. */
export interface Control {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/**
 * The fields of an input that are large and seldom change. A request's `keys` may name their values, so that a later
 * one can give the key and leave the field out.
 */
export const KEYED_FIELDS = ['market', 'book'] as const;

/** Answers the text of `{ name, input, keys? }` with the text of a `Reply`. */
export type Exchange = (request: string, control: Control) => Promise<string>;

/** The largest file that a call carries, either way. */
export const MOST_FILE_BYTES = 200_000_000;

/** The browser host answers a POST here with a line for each `Progress`, then one for the `Reply`. */
export const CALL_PATH = 'call';

export const IPC_CHANNELS = {
  call: 'smiledesk:call',
  cancel: 'smiledesk:cancel',
  progress: 'smiledesk:progress',
  menus: 'smiledesk:menus',
} as const;

/** A command, as the window's own menu bar shows it. */
export interface MenuItem {
  readonly menu: 'File' | 'Go' | 'View' | 'Help';
  readonly label: string;
  /** As Electron writes an accelerator: `CmdOrCtrl+Shift+O`. */
  readonly keys?: string;
  readonly disabled?: boolean;
}

/** The page hears this event when an item of the menu bar is chosen. Its detail is the item's label. */
export const MENU_EVENT = 'smiledesk:command';

/** What the preload script gives the page, as `window.smiledesk`. */
export interface Bridge {
  call(id: string, request: string, onProgress: (progress: Progress) => void): Promise<string>;
  cancel(id: string): void;
  showMenus(items: readonly MenuItem[]): void;
}
