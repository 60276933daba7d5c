import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { expectAccessible } from '../support/accessibility.js';
import { flatChain, ODD_HEADINGS } from '../support/chains.js';
import { useChromium } from '../support/screens.js';
import { scratchFolder } from '../support/smiledesk.js';

const scratch = scratchFolder();
const { launch } = useChromium();

it('the Market screen asks for what a file lacks, keeps its columns, refits, compares and exports', async () => {
  const { page, goTo, drop, button, tile, chosen, choose, settled, gridCell } = await launch(
    scratch.newFolder(),
  );
  const dialog = page.getByRole('dialog');
  const view = (name) => page.getByRole('group', { name: 'View' }).locator(button(name)).click();
  await goTo('Market');

  await drop('market', 'ABC.csv', flatChain({ headings: ODD_HEADINGS }));
  for (const [heading, meaning] of Object.entries({
    Ends: 'expiry',
    Level: 'strike',
    'We pay': 'bid',
    'We want': 'ask',
  }))
    await page.getByLabel(`Meaning of ${heading}`).selectOption(meaning);
  await dialog.getByText('These columns are enough').waitFor();
  await expectAccessible(page, 'The column mapper');
  await button('Import').click();
  await dialog.getByLabel('Date of the quotes').fill('2024-03-01');
  expect(await dialog.locator('input, select').count()).toBe(1);
  await button('More options').click();
  await dialog.getByLabel('Exercise').selectOption('european');
  await button('Import').click();
  await expect.poll(() => tile('ABC spot')).toBe('100.00');
  expect(await tile('ATM volatility')).toBe('25.00%');
  expect(await page.locator('details').textContent()).toContain(
    'give the import option “Spot” to use another',
  );

  await drop('market', 'ABC_2024-03-04.csv', flatChain({ headings: ODD_HEADINGS, days: 3 }));
  await expect.poll(() => chosen('Market')).toBe('ABC 2024-03-04');
  await page.getByRole('combobox', { name: 'Market', exact: true }).selectOption({ label: 'ABC 2024-03-01' });
  await page.getByLabel('Compare with').selectOption({ label: 'ABC 2024-03-04' });
  await settled();

  const used = Number(await tile('Quotes used'));
  await page.getByRole('spinbutton', { name: 'Strike' }).fill('90');
  await button('Exclude').click();
  await expect.poll(() => tile('Quotes used')).toBe(String(used - 1));
  await page.getByLabel('Model').selectOption('sabr');
  await view('Quotes');
  expect(await gridCell('excluded', 'Quotes').innerText()).toBe('1');
  await gridCell('crossed', 'Status').click();
  await expect.poll(() => page.locator('.ag-row [col-id=Row]').allInnerTexts()).toEqual(['39']);
  await view('Future smile');
  await expect
    .poll(() => page.locator('.legend strong').allInnerTexts())
    .toEqual(Array(7).fill(expect.stringMatching(/^(25\.0|24\.9)/)));
  for (const name of ['Surface', 'Arbitrage', 'Term structure']) {
    await view(name);
    await page.locator('canvas').first().waitFor();
  }

  await button('Data').click();
  const table = 'Underlying,XYZ\nSpot,100\nDate,2024-03-01\nTenor,90,100,110\n1Y,23,21,20';
  await choose('Add an underlying…', scratch.write('table.csv', table));
  await expect.poll(() => chosen('Market')).toBe('ABC, XYZ 2024-03-01');
  await expect.poll(() => tile('XYZ spot')).toBe('100.00');
  await choose('Load curve…', scratch.write('curve.csv', 'tenor,zero rate\n1Y,0.04'));
  await expect.poll(() => tile('Forward')).toBe((100 * Math.exp(0.04)).toFixed(2));
  await button('Export').click();
  const [download] = await Promise.all([page.waitForEvent('download'), button('Market, as JSON').click()]);
  const { ABC, XYZ } = JSON.parse(readFileSync(await download.path())).underlyings;
  expect([Object.keys(ABC.vol), XYZ.rate]).toEqual([['sabr'], [{ time: 1, rate: 0.04 }]]);

  // As deltas, 50 is at the money. As levels or percentages it would not be.
  await page.evaluate((text) => {
    const clipboardData = new globalThis.DataTransfer();
    clipboardData.setData('text/plain', text);
    globalThis.dispatchEvent(new globalThis.ClipboardEvent('paste', { clipboardData }));
  }, 'Tenor\t25\t50\t75\n1M\t18\t20\t23');
  await dialog.getByLabel('Underlying').fill('QRS');
  await dialog.getByLabel('Spot', { exact: true }).fill('75');
  await dialog.getByLabel('Date of the quotes').fill('2024-03-01');
  await dialog.getByLabel('Strikes are').selectOption('delta');
  await button('Import').click();
  await expect.poll(() => tile('QRS spot')).toBe('75.00');
  expect(Math.abs(parseFloat(await tile('ATM volatility')) - 20)).toBeLessThan(0.2);
});
