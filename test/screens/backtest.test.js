import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fixed } from '../../src/contract/numbers.ts';
import { expectAccessible } from '../support/accessibility.js';
import { historyCsv, simulatedChains } from '../support/histories.js';
import { useChromium } from '../support/screens.js';
import { scratchFolder } from '../support/smiledesk.js';

const scratch = scratchFolder();
const { launch } = useChromium();

it('takes a trader from the example, through their own files, to a stress at the realised ratio', async () => {
  const { page, button, goTo, chosen, settled, gridCell } = await launch(scratch.newFolder());
  const verdict = () => page.getByRole('note').innerText();
  const panel = (name) => page.getByRole('region', { name });
  async function save() {
    await button('Save run…').click();
    await button('Save').click();
    await page.getByRole('dialog').waitFor({ state: 'hidden' });
  }

  /** As a drag from the desktop, which no script in the page can imitate. */
  async function dropFolder(path) {
    const session = await page.context().newCDPSession(page);
    const data = { items: [], files: [path], dragOperationsMask: 1 };
    const drag = (type) => session.send('Input.dispatchDragEvent', { type, x: 1150, y: 400, data });
    await drag('dragEnter');
    await drag('dragOver');
    await page.locator('[data-imports=history]').waitFor();
    for (const type of ['dragOver', 'dragOver', 'drop']) await drag(type);
  }

  // The example takes some seconds to simulate.
  await goTo('Backtest');
  await button('Cancel').click();
  await page.getByRole('alert').getByText('Cancelled.').waitFor();
  await button('Try again').click();
  expect(await verdict()).toMatch(/^Simulated data/);
  await save();

  const chains = simulatedChains({ world: 'ssr:1.5', days: 12, seed: 1 });
  const folder = scratch.newFolder();
  await dropFolder(folder);
  await page.getByText('Nothing was imported. The folder is empty.').waitFor();
  mkdirSync(join(folder, 'later'));
  writeFileSync(join(folder, '.DS_Store'), 'not a chain');
  chains.forEach((chain, i) =>
    writeFileSync(join(folder, i < 6 ? '' : 'later', `${chain.asOf}.csv`), historyCsv([chain])),
  );
  await dropFolder(folder);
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

  await expectAccessible(page, 'Saved backtests');
  await button('Study').click();
  await page
    .getByRole('button', { name: /^Stress as/ })
    .first()
    .click();
  const ratio = page.getByRole('spinbutton', { name: 'Skew-stickiness ratio' });
  expect(Math.abs(Number(await ratio.inputValue()) - 1.5)).toBeLessThan(0.05);
  expect(await page.getByRole('checkbox', { name: /^SSR/ }).isChecked()).toBe(true);

  await goTo('Scenarios');
  await button('Replay past days…').click();
  await button('From a history').click();
  await page.getByRole('combobox', { name: /^Day/ }).selectOption(chains[2].asOf);
  await button('Replay').click();
  const move = fixed(100 * (chains[2].spot / chains[1].spot - 1), 2);
  await expect.poll(() => gridCell('0', 'Spot %').innerText()).toBe(move);
}, 400_000);
