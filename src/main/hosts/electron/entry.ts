import { app, dialog, protocol, session } from 'electron';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { openApplication } from '../../application.ts';
import { toFailure } from '../../failure.ts';
import { BUILT, dataFolder } from '../../locations.ts';
import { storageFault } from '../../store/storage-fault.ts';
import { readPageFile } from '../page-files.ts';
import { answerCalls } from './ipc.ts';
import { keepMenus } from './menus.ts';
import { sealSession } from './session.ts';
import { spawnUtilityWorker } from './utility-worker.ts';
import { openWindow, PAGE } from './window.ts';

function start(): void {
  const application = openApplication(dataFolder(), spawnUtilityWorker);
  application.warmUp();
  app.on('will-quit', application.close);
  app.on('window-all-closed', () => app.quit());

  protocol.handle(PAGE.scheme, async (request) => {
    const { body, ...head } = await readPageFile(BUILT.page, new URL(request.url).pathname);
    return new Response(body, head);
  });
  sealSession(session.defaultSession);
  const cancelCalls = answerCalls(application.exchange);

  keepMenus();

  const window = openWindow();
  // A page that is reloaded, or has crashed, can no longer cancel its own calls.
  // `did-start-loading` would not do: it also fires for a navigation that is then refused.
  window.webContents.on('did-navigate', cancelCalls).on('render-process-gone', () => {
    cancelCalls();
    dialog.showErrorBox('The window has stopped', 'Your work is saved. Choose View, then Reload.');
  });
  app.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });
}

async function launch(): Promise<void> {
  // All before the await must precede `ready`. The instance lock belongs to this folder, which must exist.
  const userData = join(dataFolder(), 'electron');
  mkdirSync(userData, { recursive: true, mode: 0o700 });
  app.setPath('userData', userData);
  protocol.registerSchemesAsPrivileged([
    { scheme: PAGE.scheme, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  if (!app.requestSingleInstanceLock()) return app.quit();
  await app.whenReady();
  start();
}

// A top-level await here would stop `ready` from ever firing.
launch().catch((error: unknown) => {
  const fault = storageFault(error);
  const message = fault ? `${dataFolder()} cannot be used: ${fault}` : toFailure(error).message;
  dialog.showErrorBox('Smiledesk cannot start', message);
  app.exit(1);
});
