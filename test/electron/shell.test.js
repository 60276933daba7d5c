import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { V8_FLAGS } from '../../src/main/pool/worker-process.ts';
import { HULL_BOOK, HULL_MARKET } from '../support/holdings.js';
import { useChromium, userOf } from '../support/screens.js';
import { ROOT, scratchFolder } from '../support/smiledesk.js';
import * as electron from './electron-stand-in.js';

vi.mock('electron', () => import('./electron-stand-in.js'));

const scratch = scratchFolder();
const { newPage } = useChromium();
const { main } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const STRESS = JSON.stringify({
  name: 'stress',
  input: {
    market: HULL_MARKET,
    book: HULL_BOOK,
    scenarios: { grid: { spot: [0.1] } },
    dynamics: ['floating'],
  },
});

describe('the built shell, against a stand-in for Electron', () => {
  let window;
  let home;

  /** Runs the built preload as a sandbox does: one CommonJS file that may require only Electron. */
  function bridgeAt(url) {
    const world = {};
    const require = (name) =>
      name === 'electron' ? electron.rendererSide(url, world) : expect.unreachable(name);
    runInNewContext(readFileSync(window.options.webPreferences.preload, 'utf8'), { require });
    return world.smiledesk;
  }

  beforeAll(async () => {
    vi.stubEnv('SMILEDESK_HOME', scratch.path);
    await import(join(ROOT, main));
    electron.becomeReady();
    window = await vi.waitUntil(() => electron.windows[0], { timeout: 30_000 });
    [home] = window.loadURL.mock.lastCall;
  });
  afterAll(() => electron.app.quit());

  it('opens a sandboxed window that goes nowhere else', () => {
    const { options, webContents } = window;
    expect(options.webPreferences).toMatchObject({
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
    });
    const navigation = { preventDefault: vi.fn() };
    webContents.emit('will-navigate', navigation);
    expect(navigation.preventDefault).toHaveBeenCalled();
    expect(webContents.setWindowOpenHandler.mock.lastCall[0]()).toEqual({ action: 'deny' });
  });

  it('grants no permission, and lets no request reach a network', () => {
    const session = electron.session.defaultSession;
    const answer = vi.fn();
    session.setPermissionRequestHandler.mock.lastCall[0]({}, 'media', answer);
    const [filter, onRequest] = session.webRequest.onBeforeRequest.mock.lastCall;
    onRequest({}, answer);
    expect(answer.mock.calls).toEqual([[false], [{ cancel: true }]]);
    expect(filter.urls.map((url) => url.split(':')[0])).toEqual(['http', 'https', 'ws', 'wss']);
    expect(session.setPermissionCheckHandler.mock.lastCall[0]()).toBe(false);
    expect(session.setSpellCheckerLanguages).toHaveBeenCalledWith([]);
  });

  it('cancels the calls of a page that is reloaded', async () => {
    const reply = bridgeAt(home).call('0', STRESS, vi.fn());
    window.webContents.emit('did-navigate');
    expect(JSON.parse(await reply).failure.code).toBe('cancelled');
  });

  it('leaves the Electron package out of the bundle', () => {
    const folder = join(ROOT, 'out/main');
    expect(
      readdirSync(folder).filter((name) =>
        readFileSync(join(folder, name), 'utf8').includes('ELECTRON_OVERRIDE_DIST_PATH'),
      ),
    ).toEqual([]);
  });

  it('answers a call from a utility process, with progress, and cancels one', async () => {
    const bridge = bridgeAt(home);
    const onProgress = vi.fn();
    expect(JSON.parse(await bridge.call('1', STRESS, onProgress)).value.worst.pnl).toBeCloseTo(1050, 6);
    expect(onProgress).toHaveBeenCalled();
    const reply = bridge.call('2', STRESS, onProgress);
    bridge.cancel('2');
    expect(JSON.parse(await reply).failure.code).toBe('cancelled');
  });

  it("limits a utility process's heap, and listens for its pulse", () => {
    const { spawnargs, stdout } = electron.utilityProcess.fork.mock.results[0].value;
    expect(spawnargs).toEqual(expect.arrayContaining(V8_FLAGS));
    expect(stdout.listenerCount('data')).toBe(1);
  });

  it('builds its menus from the commands of its own page, and hands back the one chosen', () => {
    const item = { menu: 'Go', label: 'Risk "now"', keys: 'CmdOrCtrl+4' };
    const shown = () => electron.Menu.setApplicationMenu.mock.lastCall[0].find(({ label }) => label === 'Go');
    bridgeAt(home).showMenus([item]);
    bridgeAt('https://example.test/').showMenus([]);
    expect(shown().submenu).toMatchObject([{ label: item.label, accelerator: item.keys }]);

    const executeJavaScript = vi.fn();
    electron.ipcMain.emit('smiledesk:menus', { sender: { executeJavaScript }, senderFrame: { url: home } }, [
      item,
    ]);
    shown().submenu[0].click();
    const dispatchEvent = vi.fn();
    runInNewContext(executeJavaScript.mock.lastCall[0], { dispatchEvent, CustomEvent });
    expect(dispatchEvent.mock.lastCall[0].detail).toBe(item.label);
  });

  it('refuses a call from another page', async () => {
    await expect(bridgeAt('https://example.test/').call('3', STRESS, vi.fn())).rejects.toThrow(
      /only its own page/,
    );
  });

  it('runs the screens in Chromium, through its scheme handler and its bridge', async () => {
    const [, handle] = electron.protocol.handle.mock.lastCall;
    const bridge = bridgeAt(home);
    const page = await newPage();
    // Chromium has no such scheme, so every request for a made-up address is handed to the handler.
    await page.route('**', async (route) => {
      const response = await handle({ url: new URL(new URL(route.request().url()).pathname, home).href });
      const body = Buffer.from(await response.arrayBuffer());
      await route.fulfill({ status: response.status, headers: Object.fromEntries(response.headers), body });
    });
    await page.exposeFunction('callMain', (id, request) => bridge.call(id, request, () => {}));
    await page.addInitScript(
      'window.smiledesk = { call: (id, request) => callMain(id, request), cancel() {}, showMenus() {} }',
    );
    await page.goto('https://smiledesk.test/');
    expect(await userOf(page).tile('Worst cell')).toMatch(/^-[\d,]+$/);
  });

  it('stops its utility processes when the window closes', async () => {
    const children = electron.utilityProcess.fork.mock.results.map(({ value }) => value);
    expect(children.length).toBeGreaterThan(0);
    electron.app.emit('window-all-closed');
    await expect.poll(() => children.every((child) => child.signalCode !== null)).toBe(true);
  });
});
