import { BrowserWindow } from 'electron';
import { BUILT } from '../../locations.ts';

/** A scheme of our own, because a file: page could read any file and cannot be sent a policy. */
export const PAGE = { scheme: 'app', host: 'smiledesk' };

export function openWindow(): BrowserWindow {
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 1100,
    minHeight: 640,
    show: false,
    autoHideMenuBar: true,
    webPreferences: {
      preload: BUILT.preload,
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const { webContents } = window;
  webContents.on('will-navigate', (event) => event.preventDefault());
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.once('ready-to-show', () => window.show());
  void window.loadURL(`${PAGE.scheme}://${PAGE.host}/`);
  return window;
}
