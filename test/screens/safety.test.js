import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { expectAccessible } from '../support/accessibility.js';
import { storeShortHistory } from '../support/histories.js';
import { HULL_BOOK, HULL_MARKET } from '../support/holdings.js';
import { useChromium } from '../support/screens.js';
import { scratchFolder } from '../support/smiledesk.js';

const scratch = scratchFolder();
const { launch } = useChromium();
const onBook = (call) => call('savePreferences', { screen: 'book' });

it('a deletion is undone at once or from the bin, and a workspace moves to another folder', async () => {
  const { page, button, chosen, drop } = await launch(scratch.newFolder(), onBook);
  await page.locator('.ag-row').first().waitFor();
  await drop('book', 'Parity.json', JSON.stringify(HULL_BOOK));
  await expect.poll(() => chosen('Book')).toBe('Parity');

  await button('Delete').click();
  await expect.poll(() => chosen('Book')).toBe('Sample book');
  await expectAccessible(page, 'A notice', '.toast');
  await button('Undo the deletion').click();
  await expect.poll(() => chosen('Book')).toBe('Parity');

  await button('Delete').click();
  await expect.poll(() => chosen('Book')).toBe('Sample book');
  await button('Workspace').click();
  await button('Restore Parity').click();
  await page.getByText('Restored "Parity".').waitFor();
  const [download] = await Promise.all([page.waitForEvent('download'), button('Export workspace').click()]);
  const file = join(scratch.path, download.suggestedFilename());
  await download.saveAs(file);

  const other = await launch(scratch.newFolder(), onBook);
  await other.button('Workspace').click();
  await other.holdBack('importWorkspace');
  await other.choose('Import workspace…', file);
  await other.page.getByRole('dialog').locator(other.button('Cancel')).click();
  await other.page.getByRole('alert').getByText('Cancelled.').waitFor();
  await other.choose('Import workspace…', file);
  await other.page.getByText('Added 1 item; 2 here already.').waitFor();
  await other.button('Close').click();
  expect(await other.chosen('Book')).toBe('Parity');
});

it('every screen shows markup in a name as text, and asks only its own host', async () => {
  const { page, drop, chosen, settled } = await launch(scratch.newFolder(), storeShortHistory);
  const origins = new Set();
  page.on('request', (request) => origins.add(new URL(request.url()).origin));
  await page.reload();
  await settled();

  const name = '<img id=planted src=x>';
  const positions = HULL_BOOK.positions.map((position) => ({
    ...position,
    id: name + position.id,
    underlying: name,
    account: name,
  }));
  await drop(
    'market',
    'a.json',
    JSON.stringify({ ...HULL_MARKET, underlyings: { [name]: HULL_MARKET.underlyings.ABC } }),
  );
  await expect.poll(() => chosen('Market')).toContain(name);
  await drop('book', `${name}.json`, JSON.stringify({ positions }));
  await expect.poll(() => chosen('Book')).toBe(name);

  for (const screen of await page.getByRole('navigation', { name: 'Screens' }).getByRole('button').all()) {
    await screen.click();
    await page.waitForLoadState('networkidle');
    await expect.poll(() => page.locator('[aria-busy=true]').count()).toBe(0);
    // Tooltips are drawn under the pointer.
    for (const chart of await page.locator('main canvas:visible').all()) await chart.hover({ force: true });
    expect(await page.locator('#planted').count()).toBe(0);
  }
  origins.delete('null');
  expect([...origins]).toEqual([new URL(page.url()).origin]);
});

it('the policy stops an inline script, and a request to another host', async () => {
  let heard = 0;
  const elsewhere = createServer((_request, response) => response.end(String(heard++)));
  await once(elsewhere.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => elsewhere.close());
  const { page } = await launch(scratch.newFolder());
  // The breaches are logged as errors, which would otherwise fail the test.
  page.removeAllListeners('console');
  const ran = await page.evaluate(async (url) => {
    const { document, Image } = globalThis;
    document.head.append(Object.assign(document.createElement('script'), { text: 'globalThis.ran = true' }));
    await fetch(url, { mode: 'no-cors' }).catch(() => {});
    await Object.assign(new Image(), { src: url })
      .decode()
      .catch(() => {});
    return globalThis.ran;
  }, `http://127.0.0.1:${elsewhere.address().port}/`);
  expect([ran, heard]).toEqual([undefined, 0]);
});

it("futures in a book's file mark its totals incomplete, until the user says otherwise", async () => {
  const { page, button, drop, goTo } = await launch(scratch.newFolder(), onBook);
  await page.locator('.ag-row').first().waitFor();
  await drop('book', 'Mixed.csv', 'Symbol,Security Type,Position\nSPX,STK,1\nESZ6,FUT,2');
  await page.getByText('Value, incomplete').waitFor();
  await goTo('Morning');
  await page.getByText('INCOMPLETE: the figures leave out "ESZ6"').waitFor();
  await goTo('Book');
  await button('Count as complete').click();
  await expect.poll(() => page.getByText('incomplete').count()).toBe(0);
  await goTo('Morning');
  await page.getByText('Book value', { exact: true }).waitFor();
});

it('a refused number does not stay beside figures that do not use it', async () => {
  const { page } = await launch(scratch.newFolder(), (call) =>
    call('savePreferences', { screen: 'scenarios' }),
  );
  const days = page.getByLabel('Days passed');
  await days.fill('-3');
  await page.getByRole('button', { name: 'SPAN style' }).click();
  await expect.poll(() => days.inputValue()).toBe('0');
});
