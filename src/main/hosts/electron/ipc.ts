import { ipcMain, type WebFrameMain } from 'electron';
import { type Exchange, IPC_CHANNELS } from '../../../contract/protocol.ts';
import { PAGE } from './window.ts';

/** Node gives a custom scheme the origin "null", so its parts are compared instead. */
export function isOwnPage(frame: WebFrameMain | null): boolean {
  const url = URL.parse(frame?.url ?? '');
  return url?.protocol === `${PAGE.scheme}:` && url.host === PAGE.host;
}

/** Returns a function that cancels every call in flight. */
export function answerCalls(exchange: Exchange): () => void {
  const running = new Map<unknown, AbortController>();

  ipcMain.handle(IPC_CHANNELS.call, async ({ sender, senderFrame }, id: unknown, request: unknown) => {
    if (!isOwnPage(senderFrame)) throw new Error('Smiledesk answers only its own page.');
    const cancel = new AbortController();
    running.set(id, cancel);
    const reply = await exchange(String(request), {
      signal: cancel.signal,
      onProgress(progress) {
        if (!sender.isDestroyed()) sender.send(IPC_CHANNELS.progress, id, progress);
      },
    });
    running.delete(id);
    return reply;
  });

  ipcMain.on(IPC_CHANNELS.cancel, ({ senderFrame }, id: unknown) => {
    if (isOwnPage(senderFrame)) running.get(id)?.abort();
  });

  return () => running.forEach((call) => call.abort());
}
