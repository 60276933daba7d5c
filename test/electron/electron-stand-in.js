// NOT Electron: a stand-in for the few parts of it that the shell calls, written from Electron's
// documentation. It shows that the shell is wired as intended, and not that Electron accepts it.
import { fork } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { statSync } from 'node:fs';
import { vi } from 'vitest';

const ready = Promise.withResolvers();
let isReady = false;

function only(when, allowed, act) {
  return vi.fn((...args) => {
    if (!allowed()) throw new Error(`Electron allows this only ${when} "ready".`);
    return act?.(...args);
  });
}
const beforeReady = (act) => only('before', () => !isReady, act);
const afterReady = (act) => only('after', () => isReady, act);

export function becomeReady() {
  isReady = true;
  ready.resolve();
}

export const app = Object.assign(new EventEmitter(), {
  // Electron throws if the folder does not exist.
  setPath: beforeReady((_name, folder) => void statSync(folder)),
  requestSingleInstanceLock: () => true,
  whenReady: () => ready.promise,
  quit: () => app.emit('will-quit'),
  exit: vi.fn(),
});
export const dialog = { showErrorBox: vi.fn() };
export const Menu = { buildFromTemplate: (template) => template, setApplicationMenu: afterReady() };
export const protocol = { registerSchemesAsPrivileged: beforeReady(), handle: afterReady() };
export const session = {
  defaultSession: {
    setPermissionRequestHandler: afterReady(),
    setPermissionCheckHandler: afterReady(),
    setSpellCheckerLanguages: afterReady(),
    setSpellCheckerEnabled: afterReady(),
    webRequest: { onBeforeRequest: afterReady() },
  },
};
export const ipcMain = Object.assign(new EventEmitter(), { handle: vi.fn() });

export const windows = [];
export class BrowserWindow extends EventEmitter {
  loadURL = vi.fn();
  webContents = Object.assign(new EventEmitter(), {
    setWindowOpenHandler: vi.fn(),
  });

  constructor(options) {
    super();
    this.options = options;
    windows.push(this);
  }
}

/** A utility process hears `{ data }` events on `process.parentPort`, and has no `process.send`. */
const PARENT_PORT = `
  const send = process.send.bind(process);
  process.send = undefined;
  process.parentPort = { postMessage: send, on: (_, hear) => process.on('message', (data) => hear({ data })) };`;

export const utilityProcess = {
  fork: afterReady((path, args, { execArgv, stdio }) => {
    const v8Flags = execArgv.flatMap((flag) => flag.match(/^--js-flags=(.*)/)?.[1].split(' ') ?? []);
    const child = fork(path, args, {
      execArgv: [...v8Flags, '--import', `data:text/javascript,${encodeURIComponent(PARENT_PORT)}`],
      stdio: [...stdio, 'ipc'],
      serialization: 'advanced',
    });
    return Object.assign(child, { postMessage: (message) => child.send(message) });
  }),
};

/** What a preload script is given in a frame at `url`. Whatever it exposes lands on `world`. */
export function rendererSide(url, world) {
  const ipcRenderer = new EventEmitter();
  const sender = {
    isDestroyed: () => false,
    send: (channel, ...args) => ipcRenderer.emit(channel, {}, ...structuredClone(args)),
  };
  const event = { sender, senderFrame: { url } };
  ipcRenderer.send = (channel, ...args) => ipcMain.emit(channel, event, ...structuredClone(args));
  ipcRenderer.invoke = async (channel, ...args) => {
    const [, handler] = ipcMain.handle.mock.calls.find(([name]) => name === channel);
    return structuredClone(await handler(event, ...structuredClone(args)));
  };
  return { ipcRenderer, contextBridge: { exposeInMainWorld: (name, api) => (world[name] = api) } };
}
