import { chromium } from 'playwright-core';
import { withFreshServer } from '../../scripts/built-app.js';
import { findChromium } from '../../scripts/find-chromium.js';
import { median } from '../../src/engine/math/collections.ts';

const ROWS = 50_000;
const REPEATS = 5;
const WHEEL_TURNS = 120;
/** What one notch of a mouse's wheel scrolls. */
const NOTCH_PIXELS = 120;

/** Made-up options on the first run's market. */
function largeBook() {
  const rows = Array.from({ length: ROWS }, (_, i) => [
    `Trade ${i}`,
    'SPX',
    i % 2 ? 'put' : 'call',
    500 + 5 * (i % 37),
    `1996-${String(1 + (i % 12)).padStart(2, '0')}-19`,
    'european',
    ((i * 7) % 41) - 20 || 21,
    100,
    `Desk ${i % 9}`,
  ]);
  return ['id,underlying,right,strike,expiry,exercise,quantity,multiplier,account', ...rows].join('\n');
}

/** Runs in the page: keeps the time of every frame, and of the latest key or click. */
function recordFrames() {
  const record = (globalThis.record = { frames: [], input: 0 });
  const onFrame = () => record.frames.push(performance.now()) && globalThis.requestAnimationFrame(onFrame);
  onFrame();
  for (const type of ['keydown', 'pointerup'])
    globalThis.addEventListener(type, ({ timeStamp }) => (record.input = timeStamp), true);
}

/** Runs in the page: from the next key or click to the frame after `selector` shows another figure. */
async function untilChanged(selector) {
  const frame = () => new Promise(globalThis.requestAnimationFrame);
  const read = () => globalThis.document.querySelector(selector)?.textContent ?? '';
  const before = read();
  do await frame();
  while (read() === before || !/\d/.test(read()));
  await frame();
  return (performance.now() - globalThis.record.input) / 1000;
}

async function secondsFor(page, selector, act, prepare) {
  const times = [];
  for (let i = 0; i < REPEATS; i++) {
    await prepare?.(i);
    await page.waitForTimeout(600);
    const [seconds] = await Promise.all([page.evaluate(untilChanged, selector), act(i)]);
    times.push(seconds);
  }
  return median(times);
}

/** The gaps between frames, in order of size, while the wheel turns. */
async function scrollFrames(page) {
  await page.locator('[row-index="8"] [col-id="Strike"]').hover();
  await page.evaluate(() => (globalThis.record.frames = []));
  for (let turn = 0; turn < WHEEL_TURNS; turn++) await page.mouse.wheel(0, NOTCH_PIXELS);
  const frames = await page.evaluate(() => globalThis.record.frames);
  await page
    .locator(`[row-index="${(WHEEL_TURNS * NOTCH_PIXELS) / 24}"]`)
    .first()
    .waitFor();
  await page.mouse.wheel(0, -2 * WHEEL_TURNS * NOTCH_PIXELS);
  return frames
    .slice(1)
    .map((time, i) => (time - frames[i]) / 1000)
    .sort((a, b) => a - b);
}

async function measure(bench, browser, address) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.goto(address);
  await page.getByRole('navigation').getByRole('button', { name: 'Book' }).click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: 'Import book…' }).click(),
  ]);
  await chooser.setFiles(bench.write('large.csv', largeBook()));
  const [total, count] = ['Value', 'Ticker'].map((column) => `.ag-row-pinned [col-id="${column}"]`);
  await page.locator(count).getByText('50,000 positions').waitFor({ timeout: 120_000 });
  await page.locator(total).getByText(/\d/).waitFor({ timeout: 120_000 });
  await page.evaluate(recordFrames);

  const frames = await scrollFrames(page);
  const top = (column) => `[row-index="0"] [col-id="${column}"]`;
  const sort = await secondsFor(page, top('Name'), () =>
    page.locator('.ag-header-cell[col-id="Value"]').click(),
  );
  const field = page.getByRole('searchbox', { name: 'Filter positions' });
  await field.fill('pu');
  // Half of the book and all of it, in turn.
  const filter = await secondsFor(
    page,
    count,
    (i) => field.press(i % 2 ? 'u' : 'Backspace'),
    (i) => field.fill(i % 2 ? 'p' : 'pu'),
  );
  await field.fill('');
  const edit = await secondsFor(
    page,
    total,
    () => page.keyboard.press('Enter'),
    async (i) => {
      await page.locator(top('Quantity')).dblclick();
      await page.keyboard.type(String(1000 + i));
    },
  );
  return [
    bench.wait('A frame while 50,000 rows scroll, the median', median(frames), 0.02),
    bench.wait('The same, the 95th percentile', frames[Math.floor(0.95 * frames.length)], 0.05),
    bench.wait('From a click to 50,000 rows sorted', sort, 0.3),
    bench.wait('From a key to 50,000 rows filtered', filter, 0.3),
    bench.wait('From an edit among 50,000 rows to the new total', edit, 1),
  ];
}

export async function bookGridWaits(bench) {
  const browser = await chromium.launch({ executablePath: findChromium() });
  return withFreshServer(({ address }) => measure(bench, browser, address)).finally(() => browser.close());
}
