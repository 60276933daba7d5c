import { ipcMain, Menu, type MenuItemConstructorOptions } from 'electron';
import { z } from 'zod';
import { IPC_CHANNELS, MENU_EVENT, type MenuItem } from '../../../contract/protocol.ts';
import { isOwnPage } from './ipc.ts';

const menuItems: z.ZodType<MenuItem[]> = z.array(
  z.object({
    menu: z.enum(['File', 'Go', 'View', 'Help']),
    label: z.string(),
    keys: z.string().optional(),
    disabled: z.boolean().optional(),
  }),
);

function showMenus(items: readonly MenuItem[], choose?: (label: string) => void): void {
  const isMac = process.platform === 'darwin';
  const menu = (name: MenuItem['menu'], ...roles: MenuItemConstructorOptions['role'][]) => ({
    label: name,
    submenu: [
      ...items
        .filter((item) => item.menu === name)
        .map(({ label, keys, disabled }) => ({
          label,
          enabled: !disabled,
          accelerator: keys,
          // The page hears the keys itself, as it does in a browser.
          registerAccelerator: false,
          click: () => choose?.(label),
        })),
      ...roles.map((role) => ({ role })),
    ],
  });
  const template: MenuItemConstructorOptions[] = [
    ...(isMac ? [{ role: 'appMenu' as const }] : []),
    menu('File', isMac ? 'close' : 'quit'),
    // Without the edit roles, macOS loses copy and paste.
    { role: 'editMenu' },
    menu('View', 'zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen', 'reload'),
    menu('Go'),
    { role: 'windowMenu' },
    menu('Help'),
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}

/** Keeps the menu bar in step with the page's commands. */
export function keepMenus(): void {
  showMenus([]);
  ipcMain.on(IPC_CHANNELS.menus, ({ sender, senderFrame }, given: unknown) => {
    const { data: items } = menuItems.safeParse(given);
    if (!items || !isOwnPage(senderFrame)) return;
    showMenus(items, (label) => {
      // A message would not count as the user's gesture, which a file dialog needs.
      const event = `new CustomEvent('${MENU_EVENT}', { detail: ${JSON.stringify(label)} })`;
      void sender.executeJavaScript(`dispatchEvent(${event})`, true);
    });
  });
}
