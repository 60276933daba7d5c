import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { withFreshServer } from '../../scripts/built-app.js';
import { findChromium } from '../../scripts/find-chromium.js';
import { median } from '../../src/engine/math/collections.ts';
import { spxFiles } from './spx.js';

const LAUNCHES = 5;
const SLIDERS = ['Spot', 'Volatility', 'Days passed', 'Skew', 'Curvature', 'Short end', 'Rates'];
const MOVES = 14;
const CURRENT_CHART = 'main [aria-busy=false] .chart canvas';

/** Runs in the page: the time of the frame after `selector` first matches. */
function whenDrawn(selector) {
  const { document, MutationObserver, requestAnimationFrame } = globalThis;
  globalThis.drawn = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector(selector)) return;
      observer.disconnect();
      requestAnimationFrame(() => resolve(Date.now()));
    });
    observer.observe(document, { subtree: true, childList: true });
  });
}

/** Runs in the page: from each move of a slider to the frame after its result is shown as current. */
async function dragSlider(slider, moves) {
  const { document, Event, requestAnimationFrame } = globalThis;
  const frame = () => new Promise(requestAnimationFrame);
  const times = [];
  while (times.length < moves) {
    const [start, before] = [performance.now(), slider.value];
    slider.stepUp();
    if (slider.value === before) throw new Error('The slider is at its end.');
    slider.dispatchEvent(new Event('input', { bubbles: true }));
    do await frame();
    while (
      // The outermost calculation is the charts'; the positions behind the selected cell follow it.
      document.querySelector('main [aria-busy]').ariaBusy === 'true'
    );
    await frame();
    times.push((performance.now() - start) / 1000);
  }
  return times;
}

async function importOn(page, screen, button, path) {
  await page.getByRole('navigation').getByRole('button', { name: screen }).click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: button }).first().click(),
  ]);
  await chooser.setFiles(path);
  await page.waitForTimeout(3000);
}

/** Starts the application on a new workspace in an idle browser, and gives `work` the seconds until its first chart. */
async function withLaunch(browser, work) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.addInitScript(whenDrawn, CURRENT_CHART);
  await sleep(1000);
  const start = Date.now();
  return withFreshServer(async ({ address }) => {
    await page.goto(address);
    const drawn = await page.evaluate(() => globalThis.drawn);
    return work((drawn - start) / 1000, page);
  }).finally(() => page.close());
}

async function sliderWaits(bench, page, spx) {
  await importOn(page, 'Market', /^Import/, spx.market);
  await importOn(page, 'Book', /^Import/, spx.listed);
  await page.getByRole('navigation').getByRole('button', { name: 'Stress' }).click();
  await page.getByText('1,000 positions').waitFor();
  const drags = [];
  for (const name of SLIDERS) {
    await page.getByRole('button', { name: 'Reset scenarios' }).click();
    await page.locator(CURRENT_CHART).waitFor({ timeout: 120_000 });
    await sleep(1000);
    drags.push(await page.getByRole('slider', { name, exact: true }).evaluate(dragSlider, MOVES));
  }
  const medians = drags.map(median);
  return [
    bench.wait('From a slider to the charts, on 1,000 options', median(drags.flat()), 0.1),
    bench.wait(
      `The same, the slowest slider (${SLIDERS[medians.indexOf(Math.max(...medians))]})`,
      Math.max(...medians),
      0.1,
    ),
  ];
}

export async function screenWaits(bench) {
  const spx = spxFiles(bench);
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const launches = [];
    while (launches.length < LAUNCHES) launches.push(await withLaunch(browser, (seconds) => seconds));
    return [
      bench.wait('From launch to the first chart, in an open browser', median(launches), 2),
      ...(spx ? await withLaunch(browser, (_, page) => sliderWaits(bench, page, spx)) : []),
    ];
  } finally {
    await browser.close();
  }
}
