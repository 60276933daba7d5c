import { describe, expect, it } from 'vitest';
import { fixed } from '../../src/contract/numbers.ts';
import { expectAccessible } from '../support/accessibility.js';
import { bookFromSpxChain, HULL_BOOK, HULL_SHARES, HULL_VALUE, SPX_CHAIN } from '../support/holdings.js';
import { onHull, useChromium } from '../support/screens.js';
import { describeShared, sharedPath } from '../support/shared-files.ts';
import { scratchFolder, smiledesk } from '../support/smiledesk.js';

const scratch = scratchFolder();
const { launch } = useChromium();
const maps = (page) => page.locator('figure').getByRole('grid');
const cellTotal = (page) => page.locator('.ag-row-pinned [col-id^="P&"]').innerText();

async function launchOnHull() {
  const user = await launch(scratch.newFolder(), onHull());
  await expect.poll(() => user.tile('Book value')).toBe(fixed(HULL_VALUE, 0));
  return user;
}

describe('the Stress screen', () => {
  it('opens on the example, stressed, with the positions behind the worst cell and then any other', async () => {
    const { page, tile, settled } = await launch(scratch.newFolder());
    const worst = await tile('Worst cell');
    expect(worst).toMatch(/^-[\d,]+$/);
    expect(await maps(page).count()).toBe(3);
    await expect.poll(() => cellTotal(page)).toBe(worst);

    await maps(page)
      .nth(1)
      .getByRole('gridcell', { name: /^spot \+2%, volatility 0/ })
      .click();
    await settled();
    expect(await cellTotal(page)).toBe(await page.locator('figcaption strong').nth(1).innerText());
    await page.keyboard.press('ArrowLeft');
    await expect.poll(() => cellTotal(page)).toBe('0');

    const overflow = await page.locator('html').evaluate((html) => [html.scrollWidth, html.scrollHeight]);
    expect(overflow).toEqual([1280, 720]);
  });

  it('follows its sliders, and marks the old result until the new one comes', async () => {
    const { page, tile, button, settled } = await launchOnHull();
    expect(await tile('Worst cell')).toBe(fixed(-0.2 * 42 * HULL_SHARES, 0));

    const gate = Promise.withResolvers();
    await page.route('**/call', (route) => gate.promise.then(() => route.continue()));
    await page.getByRole('slider', { name: 'Spot' }).fill('40');
    await page.locator('.stale').getByText('Worst cell').waitFor();
    expect(await button('Save run…').isDisabled()).toBe(true);
    gate.resolve();
    await settled();
    expect(await tile('Worst cell')).toBe(fixed(-0.4 * 42 * HULL_SHARES, 0));

    // All that time changes is the value of the bond.
    await page.getByRole('slider', { name: 'Days passed' }).fill('73');
    const interest = 200 * 40 * (Math.exp(-0.03) - Math.exp(-0.05));
    await expect.poll(() => tile('Worst cell')).toBe(fixed(-0.4 * 42 * HULL_SHARES - interest, 0));
  });

  it('lists named scenarios as text, marks a partial book, and shows no figures once a stress fails', async () => {
    const { page, tile, drop, gridCell } = await launchOnHull();
    const name = '<img src=x onerror=alert(1)>';
    await drop('scenarios', 'set.json', JSON.stringify({ scenarios: [{ name, spot: -0.3 }] }));
    expect(await gridCell('0', 'Scenario').innerText()).toBe(name);
    expect(await gridCell('0', 'floating').innerText()).toBe(fixed(-0.3 * 42 * HULL_SHARES, 0));

    const positions = [...HULL_BOOK.positions, { id: 'stray', underlying: 'XYZ', kind: 'stock' }];
    await drop('book', 'partial.json', JSON.stringify({ positions }));
    await page.getByText(/leaves out 1 position. Position "stray"/).waitFor();
    expect(await tile('Worst cell, incomplete')).toBe(fixed(-0.3 * 42 * HULL_SHARES, 0));
    await expect.poll(() => cellTotal(page)).toBe(fixed(-0.3 * 42 * HULL_SHARES, 0));

    await page.getByRole('combobox', { name: 'Book' }).selectOption({ label: 'Sample book' });
    await page
      .getByRole('alert')
      .getByText(/no underlying "SPX"/)
      .waitFor();
    expect(await page.locator('.tile').count()).toBe(0);
  });
});

it('the Book screen reprices only what is edited, refuses a bad edit, and undoes', async () => {
  const { page, goTo, tile, gridCell, button } = await launchOnHull();
  async function type(id, column, text) {
    await gridCell(id, column).dblclick();
    await gridCell(id, column).locator('input').fill(text);
    await page.keyboard.press('Enter');
  }
  await goTo('Book');
  await expect.poll(() => tile('Delta')).toBe(fixed(HULL_SHARES * 42, 0));
  expect(await gridCell('call', 'Price').innerText()).toBe('4.7594');

  const priced = [];
  page.on('request', (request) => {
    const { name, input } = request.postDataJSON() ?? {};
    if (name === 'valuePositions') priced.push(...input.book.positions.map(({ id }) => id));
  });
  await type('stock', 'Quantity', '1,050');
  await expect.poll(() => tile('Value')).toBe(fixed(HULL_VALUE + 42_000, 0));
  expect(priced).toEqual(['stock']);

  await type('put', 'Expiry', '2024-02-30');
  expect(await page.getByRole('alert').innerText()).toMatch(/"put".*2024-02-30/);
  expect(await gridCell('put', 'Expiry').innerText()).toBe('0.5y');

  await type('stock', 'Ticker', 'XYZ');
  await expect.poll(() => tile('Value, incomplete')).toBe(fixed(HULL_VALUE - 50 * 42, 2));
  await button('Undo').click();
  await button('Undo').click();
  await expect.poll(() => tile('Value')).toBe(fixed(HULL_VALUE, 0));

  await gridCell('stock', 'Price').click();
  await button('Remove').click();
  await expect.poll(() => tile('Delta')).toBe(fixed(200 * 42, 2));
  await button('Add position…').click();
  await button('Add').click();
  await expect.poll(() => gridCell('Position 3', 'Vol %').innerText()).toBe('20.00');
});

it('a malformed file is explained, and nothing is stored', async () => {
  const { page, drop, button, settled } = await launch(scratch.newFolder());
  await settled();
  await drop('book', 'bad.csv', 'underlying,right,strike,expiry,quantity\nSPX,put,forty,1996-03-15,1');
  expect(await page.getByRole('dialog').getByRole('alert').innerText()).toMatch(/bad\.csv.*2.*forty/);
  await expectAccessible(page, 'A refused file');
  await page.getByRole('dialog').locator(button('Cancel')).click();
  await page.reload();
  await settled();
  expect(await page.getByRole('combobox', { name: 'Book' }).locator('option').allInnerTexts()).toEqual([
    'Sample book',
  ]);
});

describeShared('a real chain', () => {
  it('is fitted and stressed with 1,000 contracts as on the command line, and all is there after a restart', async () => {
    const home = scratch.newFolder();
    const [chain, book] = [sharedPath(SPX_CHAIN), scratch.write('desk.csv', bookFromSpxChain(1000))];
    const expected = JSON.parse(smiledesk(['stress', '--market', chain, '--book', book, '--json']).stdout);
    const worst = fixed(Math.min(...expected.results.map(({ pnl }) => pnl)), 0);

    const first = await launch(home);
    await first.goTo('Market');
    await first.choose('Import market…', chain);
    await expect.poll(() => first.chosen('Market')).toBe('SPX 2019-05-13');
    expect(parseFloat(await first.tile('Inside the spread'))).toBeGreaterThan(90);
    await first.goTo('Book');
    await first.choose('Import book…', book);
    await expect.poll(() => first.tile('Value')).toBe(fixed(expected.value, 0));
    await first.goTo('Stress');
    await expect.poll(() => first.tile('Worst cell')).toBe(worst);
    expect(await first.page.locator('figcaption .clipped').allInnerTexts()).toEqual([
      'Sticky strike',
      'Sticky delta',
      'Floating',
    ]);

    await first.button('Save run…').click();
    await first.page.getByLabel('Name').fill('Monday');
    await first.button('Save').click();
    await first.page.getByText('Saved "Monday".').waitFor();
    await first.page.getByRole('slider', { name: 'Days passed' }).fill('5');
    await expect.poll(() => first.tile('Worst cell')).not.toBe(worst);
    await first.settled();
    const later = await first.tile('Worst cell');
    await first.quit();

    const second = await launch(home);
    expect(await second.tile('Worst cell')).toBe(later);
    expect([await second.chosen('Market'), await second.chosen('Book')]).toEqual(['SPX 2019-05-13', 'desk']);
    await second.page.getByRole('combobox', { name: 'Saved run' }).selectOption({ label: 'Monday' });
    await second.page.getByText('Saved run, not live.').waitFor();
    expect(await second.tile('Worst cell')).toBe(worst);
  });
});

it('a moving slider draws drafts, and the search for arbitrage follows when it rests', async () => {
  const { page, tile, settled } = await launch(scratch.newFolder());
  await settled();
  const slider = page.getByRole('slider', { name: 'Skew' });
  // The page's clock stands still, so every run is quick and the slider never rests.
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  for (const skew of ['1', '2']) {
    await slider.fill(skew);
    await page.locator('main [aria-busy=false]').getByText(`skew +${skew}pt`).first().waitFor();
  }
  expect(await tile('Cells with arbitrage')).toBe('…');
  const drafted = await tile('Worst cell');
  await page.clock.resume();
  await expect.poll(() => tile('Cells with arbitrage')).toMatch(/^[1-9]\d*$/);
  expect(await tile('Worst cell')).toBe(drafted);
});
