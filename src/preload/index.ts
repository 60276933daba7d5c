import { contextBridge, ipcRenderer } from 'electron';
import { type Bridge, IPC_CHANNELS, type Progress } from '../contract/protocol.ts';

const listeners = new Map<string, (progress: Progress) => void>();
ipcRenderer.on(IPC_CHANNELS.progress, (_event, id: string, progress: Progress) =>
  listeners.get(id)?.(progress),
);

const bridge: Bridge = {
  async call(id, request, onProgress) {
    listeners.set(id, onProgress);
    try {
      return (await ipcRenderer.invoke(IPC_CHANNELS.call, id, request)) as string;
    } finally {
      listeners.delete(id);
    }
  },
  cancel: (id) => ipcRenderer.send(IPC_CHANNELS.cancel, id),
  showMenus: (items) => ipcRenderer.send(IPC_CHANNELS.menus, items),
};

contextBridge.exposeInMainWorld('smiledesk', bridge);
