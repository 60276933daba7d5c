import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fixed } from '../../src/contract/numbers.ts';
import { HULL_BOOK, HULL_MARKET, HULL_SHARES, HULL_VALUE } from '../support/holdings.js';
import { useChromium } from '../support/screens.js';
import { scratchFolder } from '../support/smiledesk.js';

const scratch = scratchFolder();
const { launch } = useChromium();
const MOST_TABS = 70;

/** Runs in the page: names what has the focus, and says whether a user can see that it has. */
function describeFocus() {
  const { document, getComputedStyle, innerHeight } = globalThis;
  const focused = document.activeElement;
  const name = focused.ariaLabel ?? focused.labels?.[0]?.innerText ?? focused.innerText;
  const styles = [getComputedStyle(focused), getComputedStyle(focused, '::after')];
  const { top, bottom } = focused.getBoundingClientRect();
  const hasRing =
    focused.matches('.ag-cell-focus') ||
    styles.some((style) => style.outlineStyle !== 'none' || style.boxShadow !== 'none');
  return {
    name: name.trim().slice(0, 60),
    isSeen: focused === document.body || (hasRing && bottom > 0 && top < innerHeight),
  };
}

it('the morning is done by the keyboard alone, with the focus always in sight', async () => {
  const { page, tile, chosen, gridCell, settled } = await launch(scratch.newFolder(), (call) =>
    call('savePreferences', { screen: 'morning', morningStresses: ['grid', 'tims'] }),
  );
  // Listening takes a moment to start, which a key press would not leave it.
  page.on('filechooser', () => {});
  const { keyboard } = page;
  const press = async (...keys) => {
    for (const key of keys) await keyboard.press(key);
  };
  const focused = async () => (await page.evaluate(describeFocus)).name;
  const reads = (label, text) => expect.poll(() => tile(label)).toBe(text);
  async function tabTo(wanted, key = 'Tab') {
    const passed = [];
    while (passed.length < MOST_TABS) {
      await keyboard.press(key);
      const { name, isSeen } = await page.evaluate(describeFocus);
      expect.soft(isSeen, `The focus on "${name}"`).toBe(true);
      if (name.startsWith(wanted)) return;
      passed.push(name);
    }
    throw new Error(`"${wanted}" was not reached, after ${passed.join(' | ')}`);
  }
  async function give(key, name, content) {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), keyboard.press(key)]);
    await chooser.setFiles(scratch.write(name, content));
  }
  const closed = () => page.getByRole('dialog').waitFor({ state: 'detached' });
  await settled();

  // A table that lacks its spot, which the dialog asks for.
  await tabTo('Import chains…');
  await give('Enter', 'vols.csv', 'Underlying,ABC\nDate,2024-02-29\nTenor,35,40,45\n6M,20,20,20');
  await expect.poll(focused).toBe('Spot');
  await keyboard.type('41\n');
  await closed();
  await expect.poll(focused).toBe('Import chains…');
  await give('Enter', 'today.json', HULL_MARKET);
  await expect.poll(() => chosen('Previous market')).toBe('ABC 2024-02-29');
  await closed();
  await tabTo('Import book…');
  await give('Space', 'parity.json', HULL_BOOK);
  await reads('Book value', fixed(HULL_VALUE, 0));

  await tabTo('New limits…');
  await press('Enter');
  await page.getByRole('dialog').waitFor();
  await tabTo('Stress');
  await keyboard.type('TIMS');
  await tabTo('At most');
  await keyboard.type('1,000\n');
  await reads('Limits', '1 breached');
  expect(await focused()).toBe('Edit limits…');

  // Without its stress, the limit is not checked, and the rest stands.
  await tabTo('TIMS', 'Shift+Tab');
  await press('Space');
  await reads('Limits', '1 not checked');
  expect(await page.locator('li.unchecked').innerText()).toMatch(/Not checked.*is not ticked/s);
  expect(await page.getByRole('alert').innerText()).toMatch(/^LIMIT NOT CHECKED/);
  expect(await tile('Worst stress')).toBe(fixed(-0.2 * 42 * HULL_SHARES, 0));
  await press('Space');
  await reads('Limits', '1 breached');

  // Into the table of stresses, to sort it, and out at its far end.
  await tabTo('Copy: Stresses');
  await tabTo('Stress');
  await press('Enter', 'Enter', 'ArrowDown');
  await expect.poll(focused).toBe('TIMS style');
  await tabTo('Explain: Exercise alert');

  await press('Control+3');
  await gridCell('stock', 'Quantity').waitFor();
  await tabTo('Name');
  await press(...Array(3).fill('ArrowDown'), ...Array(6).fill('ArrowRight'));
  await keyboard.type('0\n');
  await reads('Delta', fixed(200 * 42, 2));
  await press('ArrowRight', 'ArrowRight', 'Enter');
  await page.getByRole('dialog', { name: 'Edit the position' }).waitFor();
  await press('Escape');
  await closed();
  await press('Control+z');
  await reads('Delta', fixed(HULL_SHARES * 42, 0));
  await press('ArrowLeft', 'ArrowLeft');
  expect(await focused()).toBe('50');
  await tabTo('Redo', 'Shift+Tab');

  await press('Control+6');
  await page.locator('figure').first().waitFor();
  await settled();
  await tabTo('Sticky delta');
  await tabTo('P&L');
  await tabTo('Sticky delta');
  await press('ArrowRight');
  const total = page.locator('.ag-row-pinned [col-id^="P&"]');
  await expect.poll(() => total.innerText()).toMatch(/^-1,890/);

  await press('Control+1');
  await reads('Limits', '1 breached');
  await settled();
  await tabTo('HTML');
  const [report] = await Promise.all([page.waitForEvent('download'), keyboard.press('Enter')]);
  expect(readFileSync(await report.path(), 'utf8')).toContain('LIMIT BREACHED');
  await tabTo('Save run…');
  await press('Enter');
  await keyboard.type('Friday\n');
  await page.getByText('Saved "Friday".').waitFor();
  await closed();
  await press('Shift+Tab', 'ArrowDown');
  await page.getByText('Saved run, not live.').waitFor();
  await tabTo('Reproduce');
  await press('Enter');
  await page.getByText('Reproduced: every figure agrees.').waitFor();
});
