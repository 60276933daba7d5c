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
      // The spell checker would download dictionaries.
      spellcheck: false,
    },
  });
  const { webContents } = window;
  webContents.on('will-navigate', (event) => event.preventDefault());
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.session.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  window.once('ready-to-show', () => window.show());
  void window.loadURL(`${PAGE.scheme}://${PAGE.host}/`);
  return window;
}
