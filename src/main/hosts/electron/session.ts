import type { Session } from 'electron';

const NETWORK = ['http://*/*', 'https://*/*', 'ws://*/*', 'wss://*/*'];

/** Electron grants every permission, and lets every request out, unless it is told otherwise. */
export function sealSession(session: Session): void {
  session.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  session.setPermissionCheckHandler(() => false);
  session.webRequest.onBeforeRequest({ urls: NETWORK }, (_request, answer) => answer({ cancel: true }));
  // The session fetches a dictionary for each of its languages, whatever a window asks for.
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
}
