import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { findChromium } from '../../scripts/find-chromium.js';
import { HULL_BOOK, HULL_MARKET } from './holdings.js';
import { callServer, startServer } from './smiledesk.js';

/** The steps that a user takes, by the names on the screen. */
export function userOf(page) {
  const named = (role, name) => page.getByRole(role, { name, exact: true });
  const button = (name) => named('button', name).or(named('menuitem', name));
  const settled = async () => {
    await page.locator('main [aria-busy]').first().waitFor();
    await expect.poll(() => page.locator('[aria-busy=true]').count()).toBe(0);
  };
  return {
    page,
    button,
    settled,
    /** As `settled`, for a screen that may have nothing to work out. */
    async calm() {
      await page.locator('main :is(button, p)').first().waitFor();
      await page.evaluate(() => new Promise(globalThis.requestAnimationFrame));
      await page.waitForFunction(() => !globalThis.document.querySelector('[aria-busy=true]'));
    },
    goTo: (screen) => page.getByRole('navigation').getByRole('button', { name: screen }).click(),
    /** The headline figure of a tile. */
    tile: (label) =>
      page
        .locator('.tile', { has: page.getByText(label, { exact: true }) })
        .locator('strong')
        .innerText(),
    chosen: (label) =>
      page.getByRole('combobox', { name: label, exact: true }).locator('option:checked').innerText(),
    gridCell: (id, column) => page.locator(`[row-id="${id}"] [col-id="${column}"]`),
    /** The next call of this name gets no answer, as a long one would not for a while. */
    async holdBack(name) {
      let isHeld = false;
      await page.route('**/call', (route) => {
        if (isHeld || route.request().postDataJSON().name !== name) return route.continue();
        isHeld = true;
      });
    },
    async choose(label, path) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(label).click()]);
      await chooser.setFiles(path);
    },
    async drop(zone, name, text) {
      const dataTransfer = await page.evaluateHandle(
        ([name, text]) => {
          const transfer = new globalThis.DataTransfer();
          transfer.items.add(new File([text], name));
          return transfer;
        },
        [name, text],
      );
      await page.dispatchEvent('main', 'dragover', { dataTransfer });
      await page.dispatchEvent(`[data-imports=${zone}]`, 'drop', { dataTransfer });
    },
  };
}

/** For `launch`: opens on Hull's example, and not on the first run's. */
export const onHull = (preferences) => async (call) => {
  const [market, book] = await Promise.all([
    call('createMarket', { name: 'ABC 2024-03-01', source: 'abc.json', market: HULL_MARKET }),
    call('createBook', { name: 'parity', book: HULL_BOOK }),
  ]);
  await call('savePreferences', { marketId: market.id, bookId: book.id, ...preferences });
};

/** Gives a suite a Chromium. A page that logs an error, as a breach of its policy does, fails its test. */
export function useChromium() {
  let browser;
  beforeAll(async () => void (browser = await chromium.launch({ executablePath: findChromium() })));
  afterAll(() => browser?.close());

  async function newPage() {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    page.setDefaultTimeout(100_000);
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
    });
    return page;
  }

  /** `prepare` fills the workspace through the page's own calls, before the page opens. */
  async function launch(home, prepare) {
    const server = await startServer(home);
    onTestFinished(() => server.stop());
    const [page] = await Promise.all([
      newPage(),
      prepare?.((name, input) => callServer(server, name, input)),
    ]);
    await page.goto(server.address);
    const quit = () => page.close().then(() => server.stop('SIGKILL'));
    return { ...userOf(page), quit };
  }

  return { newPage, launch };
}
