// Retakes the manual's pictures from the built application, on its example.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { findChromium } from './find-chromium.js';

const PICTURES = { Stress: 'dark', Market: 'light', Book: 'light', Backtest: 'light' };

const home = mkdtempSync(join(tmpdir(), 'smiledesk-'));
const server = spawn(process.execPath, ['bin/smiledesk.js', 'serve'], {
  env: { ...process.env, SMILEDESK_HOME: home },
});
const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const [address] = await once(server.stdout, 'data');
  for (const [screen, colorScheme] of Object.entries(PICTURES)) {
    const page = await browser.newPage({ colorScheme, viewport: { width: 1280, height: 720 } });
    await page.goto(String(address).trim());
    await page.getByRole('navigation').getByRole('button', { name: screen }).click();
    await page.waitForLoadState('networkidle');
    await page.locator('main:not(:has([aria-busy=true])) :is(.ag-row, tbody tr)').first().waitFor();
    await page.screenshot({ path: `docs/pictures/${screen.toLowerCase()}.png` });
    await page.close();
  }
} finally {
  await browser.close();
  server.kill();
  await once(server, 'close');
  rmSync(home, { recursive: true });
}
