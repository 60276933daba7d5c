import { expect, it } from 'vitest';
import { historyCsv, simulatedChains } from '../support/histories.js';
import { useChromium } from '../support/screens.js';
import { scratchFolder } from '../support/smiledesk.js';

const scratch = scratchFolder();
const { launch } = useChromium();

it('takes a trader from the example, through their own files, to a stress at the realised ratio', async () => {
  const { page, button, goTo, choose, chosen, settled } = await launch(scratch.newFolder());
  page.setDefaultTimeout(200_000);
  const verdict = () => page.getByRole('note').innerText();
  const panel = (name) => page.getByRole('region', { name });
  async function save() {
    await button('Save run…').click();
    await button('Save').click();
    await page.getByRole('dialog').waitFor({ state: 'hidden' });
  }

  await goTo('Backtest');
  expect(await verdict()).toMatch(/^Simulated data/);
  await save();

  const chains = simulatedChains({ world: 'ssr:1.5', days: 12, seed: 1 });
  await choose(
    'Import…',
    chains.map((chain) => scratch.write(`${chain.asOf}.csv`, historyCsv([chain]))),
  );
  await expect.poll(() => chosen('History')).toBe('SPX 2001-01-02 to 2001-01-18');
  await expect.poll(verdict).not.toMatch(/Simulated/);
  expect(await panel('Rules, ranked').locator('tbody tr').count()).toBe(11);
  const [download] = await Promise.all([page.waitForEvent('download'), button('Export').click()]);
  expect(download.suggestedFilename()).toBe('SPX 2001-01-02 to 2001-01-18.xlsx');

  await button('Days').click();
  await panel('Days').locator('[row-id="2001-01-04"] [col-id="Day"]').click();
  await expect.poll(() => panel('One contract, by rule').innerText()).toMatch(/(call|put), on 2001-01-04/);

  await button('Hedged book').click();
  await page.getByRole('combobox', { name: 'Rebalancing' }).selectOption('band');
  await settled();
  await save();
  await button('Saved').click();
  await expect
    .poll(() => panel('Saved runs, side by side').innerText())
    .toMatch(/short 30-day straddle, band 0.05.*SSR 1\.\d\d ±/s);

  await button('Study').click();
  await page
    .getByRole('button', { name: /^Stress as/ })
    .first()
    .click();
  const ratio = page.getByRole('spinbutton', { name: 'Skew-stickiness ratio' });
  expect(Math.abs(Number(await ratio.inputValue()) - 1.5)).toBeLessThan(0.05);
  expect(await page.getByRole('checkbox', { name: /^SSR/ }).isChecked()).toBe(true);
}, 400_000);
