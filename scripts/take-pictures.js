// Retakes the manual's pictures from the built application, on its example.
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { EXAMPLE_MARKET } from '../src/main/example.ts';
import { ROOT, withFreshServer } from './built-app.js';
import { findChromium } from './find-chromium.js';

const PICTURES = {
  Stress: 'dark',
  Market: 'light',
  Book: 'light',
  Pricer: 'dark',
  Backtest: 'light',
  Risk: 'light',
  Scenarios: 'dark',
  Morning: 'light',
};

/** The example has one day and no limits, so these are made up. */
function madeUpFiles() {
  const { SPX } = EXAMPLE_MARKET.market.underlyings;
  const vols = SPX.vol.vols.map((row, i) =>
    row.map((vol, j) => vol - (0.004 - 0.0004 * j) / Math.sqrt(1 + i)),
  );
  const limits = [
    { measure: 'stressLoss', limit: 1_300_000 },
    { measure: 'vega', side: 'short', limit: 35_000 },
    { measure: 'delta', limit: 5_000_000 },
    { measure: 'charge', stress: 'tims', limit: 1_000_000 },
  ];
  return {
    'Import previous market…': [
      'made-up day.json',
      { asOf: '1995-09-29', underlyings: { SPX: { ...SPX, spot: 596, vol: { ...SPX.vol, vols } } } },
    ],
    'Import limits…': ['Made-up limits.json', { limits }],
  };
}

async function fillMorning(page) {
  for (const [name, [file, content]] of Object.entries(madeUpFiles())) {
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      page.getByRole('button', { name }).click(),
    ]);
    await chooser.setFiles({
      name: file,
      mimeType: 'application/json',
      buffer: Buffer.from(JSON.stringify(content)),
    });
    await page.getByText(name.includes('limits') ? 'Most used first' : 'Since 1995-09-29').waitFor();
  }
  await page.getByLabel('Explain under').selectOption('sticky-delta');
  await page.locator('.toast').waitFor({ state: 'detached' });
}

/** Tries buying back the example's largest short put. */
async function pictureWhatIf(page) {
  await page.getByText('Put spread, short').click();
  await page.getByRole('button', { name: 'What if closed' }).click();
  await page.locator('[row-id^=Worst] [col-id=Change]').first().getByText(/\d/).waitFor();
  await page.screenshot({ path: join(ROOT, 'docs/pictures/what-if.png') });
}

async function takePictures(browser, address) {
  for (const [screen, colorScheme] of Object.entries(PICTURES)) {
    const page = await browser.newPage({ colorScheme, viewport: { width: 1280, height: 720 } });
    page.setDefaultTimeout(120_000);
    await page.goto(address);
    await page.getByRole('navigation').getByRole('button', { name: screen }).click();
    if (screen === 'Morning') await fillMorning(page);
    await page.waitForLoadState('networkidle');
    await page.locator('main:not(:has([aria-busy=true])) :is(.ag-row, tbody tr)').first().waitFor();
    await page.screenshot({ path: join(ROOT, `docs/pictures/${screen.toLowerCase()}.png`) });
    if (screen === 'Book') await pictureWhatIf(page);
    await page.close();
  }
}

const browser = await chromium.launch({ executablePath: findChromium() });
await withFreshServer(({ address }) => takePictures(browser, address)).finally(() => browser.close());
