import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** The build puts every chunk of main in one folder, beside the preload script's and the page's. */
export const BUILT = {
  worker: join(import.meta.dirname, 'worker.js'),
  electron: join(import.meta.dirname, 'electron.js'),
  preload: join(import.meta.dirname, '../preload/index.cjs'),
  page: join(import.meta.dirname, '../renderer'),
};

/** The same in every host, so the window and the browser see the same work. */
export function dataFolder(): string {
  return resolve(process.env.SMILEDESK_HOME || join(homedir(), '.smiledesk'));
}
