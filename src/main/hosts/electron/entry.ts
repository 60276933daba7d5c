import { app, dialog, Menu, protocol } from 'electron';
import { join } from 'node:path';
import { openApplication } from '../../application.ts';
import { toFailure } from '../../failure.ts';
import { BUILT, dataFolder } from '../../locations.ts';
import { readPageFile } from '../page-files.ts';
import { answerCalls } from './ipc.ts';
import { spawnUtilityWorker } from './utility-worker.ts';
import { openWindow, PAGE } from './window.ts';

function start(): void {
  const application = openApplication(dataFolder(), spawnUtilityWorker);
  app.on('will-quit', application.close);
  app.on('window-all-closed', () => app.quit());

  protocol.handle(PAGE.scheme, async (request) => {
    const { body, ...head } = await readPageFile(BUILT.page, new URL(request.url).pathname);
    return new Response(body, head);
  });
  answerCalls(application.exchange);

  // Without the edit roles, macOS loses copy and paste.
  const first = process.platform === 'darwin' ? 'appMenu' : 'fileMenu';
  const roles = [first, 'editMenu', 'viewMenu', 'windowMenu'] as const;
  Menu.setApplicationMenu(Menu.buildFromTemplate(roles.map((role) => ({ role }))));

  const window = openWindow();
  app.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });
}

// These must come before `ready`. The instance lock belongs to the user-data folder.
app.setPath('userData', join(dataFolder(), 'electron'));
protocol.registerSchemesAsPrivileged([
  { scheme: PAGE.scheme, privileges: { standard: true, secure: true, supportFetchAPI: true } },
]);

if (app.requestSingleInstanceLock()) {
  // A top-level await here would stop `ready` from ever firing.
  app
    .whenReady()
    .then(start)
    .catch((error: unknown) => {
      dialog.showErrorBox('Smiledesk cannot start', toFailure(error).message);
      app.exit(1);
    });
} else {
  app.quit();
}
