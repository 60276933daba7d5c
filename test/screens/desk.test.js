import { expect, it } from 'vitest';
import { fixed } from '../../src/contract/numbers.ts';
import { expectAccessible } from '../support/accessibility.js';
import { HULL_BOOK, HULL_MARKET, HULL_PRICES, HULL_SHARES } from '../support/holdings.js';
import { onHull, useChromium } from '../support/screens.js';
import { scratchFolder } from '../support/smiledesk.js';

const scratch = scratchFolder();
const { launch } = useChromium();
const CASH_DELTA = 42 * HULL_SHARES;

async function launchOnHull(screen) {
  const user = await launch(scratch.newFolder(), onHull({ screen }));
  async function type(label, text) {
    await user.page.getByLabel(label, { exact: true }).fill(text);
    await user.page.keyboard.press('Tab');
  }
  return { ...user, type };
}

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
  const { page, button, gridCell, tile, type } = await launchOnHull('risk');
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
  await expectAccessible(page, 'A hint');
  await button('Greeks').click();
  const vega = await gridCell('sticky-strike', 'Vega').innerText();
  await button('Vega').click();
  expect(await page.locator('tr.total td').last().innerText()).toBe(vega);
});

it('a scenario follows its betas and own shocks, is saved, and runs on the other screens', async () => {
  const { page, goTo, button, gridCell, tile, type, drop } = await launchOnHull('scenarios');
  const pnl = () => gridCell('0', 'floating').innerText();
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
  await expectAccessible(page, 'Settings of a named set');
  await page.getByLabel('Class of ABC').selectOption('index');
  await button('Build the set').click();
  await expect.poll(pnl).toBe(fixed(-0.1 * CASH_DELTA, 0));
  await button('Open in Stress').click();
  await expect.poll(() => tile('Charge')).toBe(fixed(0.1 * CASH_DELTA, 0));

  await goTo('Scenarios');
  const positions = [...HULL_BOOK.positions, { id: 'stray', underlying: 'XYZ', kind: 'stock' }];
  await drop('book', 'partial.json', JSON.stringify({ positions }));
  await page.getByRole('heading', { name: 'Scenarios, incomplete' }).waitFor();
  expect(await pnl()).toBe(fixed(-0.1 * CASH_DELTA, 0));
});

it('the Stress screen charges a named set, and is kind to an empty book', async () => {
  const { page, button, tile, settled, goTo } = await launchOnHull('stress');
  const sets = page.getByRole('combobox', { name: 'Scenario set' });
  await sets.selectOption('tims');
  await expect.poll(() => tile('Charge')).toBe(fixed(0.15 * CASH_DELTA, 0));
  await settled();
  await expectAccessible(page, 'Charge');
  await sets.selectOption('grid');
  await button('In proportion').click();
  await page.getByText('volatility shift in % of itself up').waitFor();
  await settled();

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

it('stored markets are replayed, and no unsaved work is lost in a restart', async () => {
  const home = scratch.newFolder();
  const nextDay = {
    asOf: '2024-03-04',
    underlyings: { ABC: { ...HULL_MARKET.underlyings.ABC, spot: 37.8, vol: 0.3 } },
  };
  const first = await launch(home, async (call) => {
    await call('createMarket', { name: 'ABC 2024-03-04', source: 'next.json', market: nextDay });
    await call('savePreferences', { pricerDraft: { contract: { exercise: 'european' } } });
    await onHull({ screen: 'scenarios' })(call);
  });
  const { page, button, gridCell, goTo } = first;
  const replayed = ({ gridCell }) => gridCell('0', 'floating').innerText();
  await button('Replay past days…').click();
  await button('From stored markets').click();
  await page.getByLabel('ABC 2024-03-04', { exact: true }).check();
  await button('Replay').click();
  await page.getByRole('dialog').getByRole('alert').getByText(/two/).waitFor();
  await page.getByLabel('ABC 2024-03-01', { exact: true }).check();
  await button('Replay').click();
  await expect.poll(() => gridCell('0', 'Scenario').innerText()).toContain('2024-03-04');
  await expect.poll(() => replayed(first)).toBe(fixed(-0.1 * CASH_DELTA, 0));
  await page.getByLabel('Spot, %', { exact: true }).fill('-30');
  await page.keyboard.press('Tab');

  await goTo('Book');
  await gridCell('stock', 'Price').click();
  await button('What if closed').click();
  await gridCell('Close stock', 'Name').waitFor();
  await goTo('Pricer');
  await page.getByLabel('Prices from').selectOption('flat');
  for (const [label, text] of Object.entries({ 'Rate, %': '10', Strike: '40', Expiry: '0.5' })) {
    await page.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press('Tab');
  }
  await expect.poll(() => first.tile('Price')).toBe(fixed(HULL_PRICES.put, 4));
  await first.quit();

  const later = await launch(home);
  await expect.poll(() => later.tile('Price')).toBe(fixed(HULL_PRICES.put, 4));
  await later.goTo('Scenarios');
  await later.page.getByText('Edited, and not saved').waitFor();
  await expect.poll(() => replayed(later)).toBe(fixed(-0.3 * CASH_DELTA, 0));
  await later.goTo('Book');
  await later.button('What if (1)').click();
  await expect.poll(() => later.gridCell('Delta', 'Change').innerText()).toBe(fixed(-50 * 42, 0));
});

it('a long stress fills its cells in as they come, and says that it is not finished', async () => {
  const { page, drop, button, tile, chosen, settled } = await launch(scratch.newFolder());
  await settled();
  const fixings = Array.from({ length: 50 }, (_, week) => (week + 1) / 50);
  const asian = { underlying: 'SPX', kind: 'asian', right: 'put', expiry: 1, fixings, quantity: -100 };
  const positions = Array.from({ length: 20 }, (_, i) => ({ ...asian, id: `${i}`, strike: 560 + i }));
  await drop('book', 'asians.json', JSON.stringify({ positions }));
  await expect.poll(() => chosen('Book')).toBe('asians');
  await page.getByRole('navigation').getByRole('button', { name: 'Stress' }).click();

  await page.getByText('Not finished.').waitFor();
  expect(await tile('Worst so far')).toMatch(/^-[\d,]+$/);
  const cell = (map, name) => page.getByRole('grid', { name: map }).getByRole('gridcell', { name });
  await cell('Sticky strike', /^spot -20%, volatility \+10: -\d/).waitFor();
  await cell('Floating', 'spot +20%, volatility 0: not finished').waitFor();
  expect(await button('Save run…').isDisabled()).toBe(true);
  await expectAccessible(page, 'Not finished', '.maps');
  await button('Cancel').click();
  await page.getByText('Cancelled.').waitFor();
  expect(await page.getByText('Worst so far').count()).toBe(0);
});
