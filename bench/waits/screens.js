import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';
import { findChromium } from '../../scripts/find-chromium.js';
import { median } from '../../src/engine/math/collections.ts';
import { spxFiles } from './spx.js';

const settled = (page) => page.locator('main [aria-busy=false] canvas').first().waitFor({ timeout: 120_000 });

/** Runs in the page: from each move of a slider to the frame after its result is shown as current. */
async function dragSlider(slider) {
  const { document, Event, requestAnimationFrame } = globalThis;
  const frame = () => new Promise(requestAnimationFrame);
  const times = [];
  for (let move = 1; move <= 25; move++) {
    const start = performance.now();
    slider.stepUp();
    slider.dispatchEvent(new Event('input', { bubbles: true }));
    do await frame();
    // The outermost calculation is the charts'; the positions behind the selected cell follow it.
    while (document.querySelector('main [aria-busy]').ariaBusy === 'true');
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

export async function screenWaits(bench) {
  const spx = spxFiles(bench);
  const browser = await chromium.launch({ executablePath: findChromium() });
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const start = performance.now();
  const server = spawn(process.execPath, [bench.launcher, 'serve'], {
    env: { ...process.env, SMILEDESK_HOME: join(bench.folder, 'home') },
  });
  try {
    const [address] = await once(createInterface(server.stdout), 'line');
    await page.goto(address);
    await settled(page);
    const rows = [
      bench.wait('From launch to the first chart, in an open browser', (performance.now() - start) / 1000, 2),
    ];
    if (!spx) return rows;
    await importOn(page, 'Market', /^Import/, spx.market);
    await importOn(page, 'Book', /^Import/, spx.listed);
    await page.getByRole('navigation').getByRole('button', { name: 'Stress' }).click();
    await page.getByText('1,000 positions').waitFor();
    await settled(page);
    const times = await page.getByRole('slider', { name: 'Days passed' }).evaluate(dragSlider);
    return [...rows, bench.wait('From a slider to the chart, on 1,000 options', median(times), 0.1)];
  } finally {
    await browser.close();
    server.kill();
    await once(server, 'close');
  }
}
