import { expect, it } from 'vitest';
import { fixed } from '../../src/contract/numbers.ts';
import { expectAccessible } from '../support/accessibility.js';
import { HULL_BOOK, HULL_MARKET, HULL_SHARES } from '../support/holdings.js';
import { useChromium } from '../support/screens.js';
import { scratchFolder } from '../support/smiledesk.js';

const scratch = scratchFolder();
const { launch } = useChromium();
const CASH_DELTA = 42 * HULL_SHARES;

async function launchOnHull() {
  const user = await launch(scratch.newFolder());
  await user.settled();
  await user.drop('market', 'abc.json', JSON.stringify(HULL_MARKET));
  await expect.poll(() => user.chosen('Market')).toBe('ABC 2024-03-01');
  await user.drop('book', 'parity.json', JSON.stringify(HULL_BOOK));
  await expect.poll(() => user.chosen('Book')).toBe('parity');
  async function type(label, text) {
    await user.page.getByLabel(label, { exact: true }).fill(text);
    await user.page.keyboard.press('Tab');
  }
  return { ...user, type };
}

it('every screen opens by its key, and has no serious axe finding in either theme', async () => {
  const { page, button, settled } = await launch(scratch.newFolder());
  await settled();
  const screens = await page.getByRole('navigation').getByRole('button').allInnerTexts();
  expect(screens.length).toBeGreaterThan(7);
  for (const [i, screen] of screens.entries()) {
    await page.keyboard.press(`Control+${i + 1}`);
    await page.locator('nav [aria-current]').getByText(screen).waitFor();
    await page.locator('main:has([aria-busy]):not(:has([aria-busy=true]))').waitFor({ timeout: 200_000 });
    for (const theme of ['light', 'dark']) {
      await expectAccessible(page, `${screen}, ${theme}`);
      await page.keyboard.press('Control+Shift+L');
    }
  }

  await page.setViewportSize({ width: 2560, height: 1440 });
  await page.keyboard.press('Control+1');
  await button('Menu').press('Enter');
  await expectAccessible(page, 'Menu');
  for (const key of ['ArrowUp', 'ArrowUp', 'Enter']) await page.keyboard.press(key);
  await page.getByRole('dialog', { name: 'Terms and keys' }).waitFor();
  await expectAccessible(page, 'Help');
}, 600_000);

it('a screen that is left before it has loaded takes no shortcut from the one showing', async () => {
  const { page, goTo, button, settled } = await launch(scratch.newFolder());
  const gate = Promise.withResolvers();
  await page.route('**/StressScreen-*.js', (route) => gate.promise.then(() => route.continue()));
  await page.reload();
  await goTo('Morning');
  gate.resolve();
  await settled();
  await page.waitForLoadState('networkidle');
  await button('Menu').click();
  expect(await page.getByRole('menuitem', { name: 'Save run…' }).count()).toBe(1);
});

it('the Risk screen copies its tables, maps vega and finds the move that loses an amount', async () => {
  const { page, goTo, button, gridCell, tile, type } = await launchOnHull();
  await goTo('Risk');
  await expect.poll(() => gridCell('sticky-delta', 'Delta').innerText()).toBe(fixed(CASH_DELTA, 0));

  await page.context().grantPermissions(['clipboard-read']);
  await gridCell('stock', 'Delta').click();
  await page.keyboard.press('Control+c');
  const lines = (await page.evaluate(() => globalThis.navigator.clipboard.readText())).split(/\r?\n/);
  expect(lines.map((line) => line.split('\t')[0])).toEqual(['Name', 'call', 'put', 'stock']);
  expect(lines[3]).toMatch(/^stock\t2100\t2100\t/);

  await button('Reverse stress').click();
  await type('Amount', String(0.2 * CASH_DELTA));
  await expect.poll(() => tile('Floating')).toBe('spot -20%');

  await page.getByRole('combobox', { name: 'Book' }).selectOption({ label: 'Sample book' });
  await page.getByText('No position of this book can be priced in this market').waitFor();
  await page.getByRole('combobox', { name: 'Market' }).selectOption({ label: 'S&P 500, October 1995' });
  await expect.poll(() => tile('Floating')).toMatch(/spot/);
  await button('Explain: Reverse stress').click();
  await expectAccessible(page, 'Reverse stress');
  await button('Greeks').click();
  const vega = await gridCell('sticky-strike', 'Vega').innerText();
  await button('Vega').click();
  expect(await page.locator('tr.total td').last().innerText()).toBe(vega);
  await expectAccessible(page, 'Vega');
});

it('a scenario follows its betas and own shocks, is saved, and runs on the other screens', async () => {
  const { page, goTo, button, gridCell, tile, type } = await launchOnHull();
  const pnl = () => gridCell('0', 'floating').innerText();
  await goTo('Scenarios');
  await type('Spot, %', '-20');
  await expect.poll(pnl).toBe(fixed(-0.2 * CASH_DELTA, 0));
  await type('Beta of ABC', '1.5');
  await expect.poll(pnl).toBe(fixed(-0.3 * CASH_DELTA, 0));
  await type('Own spot move of ABC', '-50');
  await expect.poll(pnl).toBe(fixed(-0.5 * CASH_DELTA, 0));

  await button('TIMS style').click();
  await page.getByRole('dialog', { name: 'Discard the edits?' }).locator(button('Cancel')).click();
  await button('Save as…').click();
  await button('Save').click();
  await page.getByText(/^Saved "My scenarios"/).waitFor();
  await goTo('Morning');
  await page.getByLabel('My scenarios').check();
  await expect.poll(() => tile('Worst stress')).toBe(fixed(-0.5 * CASH_DELTA, 0));

  await goTo('Scenarios');
  await button('TIMS style').click();
  await button('Settings…').click();
  await page.getByLabel('Class of ABC').selectOption('index');
  await button('Build the set').click();
  await expect.poll(pnl).toBe(fixed(-0.1 * CASH_DELTA, 0));
  await button('Open in Stress').click();
  await expect.poll(() => tile('Charge')).toBe(fixed(0.1 * CASH_DELTA, 0));
});

it('the Stress screen charges a named set, labels a first look, and is kind to an empty book', async () => {
  const { page, button, tile, settled, goTo } = await launchOnHull();
  const sets = page.getByRole('combobox', { name: 'Scenario set' });
  await sets.selectOption('tims');
  await expect.poll(() => tile('Charge')).toBe(fixed(0.15 * CASH_DELTA, 0));
  await settled();
  await expectAccessible(page, 'Charge');
  await sets.selectOption('grid');
  await button('In proportion').click();
  await page.getByText('volatility shift in % of itself up').waitFor();
  await settled();

  // The full run is held back, as a long one would be.
  const gate = Promise.withResolvers();
  await page.route('**/call', async (route) => {
    const { name, input } = route.request().postDataJSON();
    if (name === 'stress' && input.scenarios.grid.spot.length > 5) await gate.promise;
    await route.continue();
  });
  await page.getByRole('slider', { name: 'Spot' }).fill('40');
  await page.getByText('First look.').waitFor();
  expect(await tile('Worst cell')).toBe(fixed(-0.4 * CASH_DELTA, 0));
  await expectAccessible(page, 'First look');
  gate.resolve();
  await page.getByText('of 693 shocked surfaces').waitFor();
  expect(await page.getByText('First look.').count()).toBe(0);

  await button('Hide this').click();
  await goTo('Book');
  await button('New book…').click();
  await button('Create').click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await page.reload();
  await goTo('Stress');
  await page.getByText('"Untitled book" has no positions yet').waitFor();
  expect(await button('Start the morning').count()).toBe(0);
});
