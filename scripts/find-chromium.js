import { existsSync } from 'node:fs';
import { posix, win32 } from 'node:path';

/** Where each system keeps a browser that is built on Chromium, the likeliest first. */
export function chromiumPlaces({ platform, env } = process) {
  if (platform === 'win32') {
    const folders = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].filter(Boolean);
    return ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'].flatMap((name) =>
      folders.map((folder) => win32.join(folder, name)),
    );
  }
  if (platform === 'darwin')
    return ['Google Chrome', 'Chromium'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);
  return ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    (env.PATH ?? '').split(':').map((folder) => posix.join(folder, name)),
  );
}

/** The system's Chromium, if it has one. Without it, Playwright uses its own download. */
export function findChromium() {
  return process.env.CHROMIUM || chromiumPlaces().find(existsSync);
}
