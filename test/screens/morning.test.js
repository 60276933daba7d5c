import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { fixed } from '../../src/contract/numbers.ts';
import { expectAccessible } from '../support/accessibility.js';
import { useChromium } from '../support/screens.js';
import { describeShared, sharedPath } from '../support/shared-files.ts';
import { scratchFolder, smiledesk } from '../support/smiledesk.js';

const scratch = scratchFolder();
const { launch } = useChromium();

const [AAPL, SX5E, SPX, INDEX, VIX] = [
  'alphavantage-semicolon/options_AAPL.csv.gz',
  'bloomberg-omon-xlsx/options_data_ESTX50.xlsx',
  'xlsx-vol-matrix/option_data_SPX.xlsx',
  'spx-daily/SPX_History.csv.gz',
  'vix-daily/VIX_History.csv',
].map((path) => sharedPath(`market/${path}`));

/** The table of SPX volatilities has no date or spot, so it serves both days. */
const THURSDAY = { date: '2025-03-13', spot: 5520 };
const FRIDAY = { date: '2025-03-14', spot: 5640 };
const HEDGE = -300;

const option = (id, underlying, right, strike, quantity, more) => ({
  id,
  underlying,
  right,
  strike,
  quantity,
  expiry: '2025-06-20',
  multiplier: 100,
  currency: 'USD',
  ...more,
});
const HELD = [
  option('Apple put', 'AAPL', 'put', 200, -150, { exercise: 'american', account: 'Income', mark: 2 }),
  option('Apple call', 'AAPL', 'call', 230, 80, { exercise: 'american', account: 'Income' }),
  option('Deep put', 'AAPL', 'put', 400, -2, { exercise: 'american', account: 'Income' }),
  option('Index put', 'SPX', 'put', 5300, -20, { account: 'Macro' }),
  option('Index call', 'SPX', 'call', 5900, 10, { account: 'Macro', expiry: '2025-12-19' }),
  { id: 'Hedge', underlying: 'SPX', kind: 'stock', quantity: HEDGE, currency: 'USD', tags: ['hedge'] },
];
const BOUGHT = option('Stoxx put', 'SX5E', 'put', 5300, 60, {
  multiplier: 10,
  currency: 'EUR',
  account: 'Macro',
});

/** The same morning from the command line, which shares no state with the screens. */
function commandLineMorning(book) {
  const fitted = smiledesk(['fit', SPX, '--json', '--date', FRIDAY.date, '--spot', String(FRIDAY.spot)]);
  const markets = [AAPL, SX5E, scratch.write('spx.json', fitted.stdout)].flatMap((path) => [
    '--market',
    path,
  ]);
  const { stdout, stderr } = smiledesk([
    ...`morning --json --date ${FRIDAY.date} --currency USD --fx EUR=1.09 --scenarios grid --scenarios tims`.split(
      ' ',
    ),
    ...[...markets, '--book', book, '--closes', INDEX, '--vol-closes', VIX],
  ]);
  expect(stdout, stderr).not.toBe('');
  return JSON.parse(stdout);
}

describeShared('the morning, on real chains', () => {
  it('goes from files to a report, and the saved run reproduces after a restart', async () => {
    const books = [HELD, [...HELD, BOUGHT]].map((positions, i) =>
      scratch.write(`day ${i + 1}.json`, { positions }),
    );
    const expected = commandLineMorning(books[1]);
    const home = scratch.newFolder();
    const user = await launch(home);
    const { page, button, choose, chosen, tile, gridCell } = user;
    const dialog = page.getByRole('dialog');

    /** Gives each file what it asks for, until the market is open. */
    async function importChains(files, { date, spot }, name) {
      await choose('Import chains…', files);
      await dialog.locator('select[required]').selectOption(date);
      await dialog.locator(button('Import')).click();
      await dialog
        .getByText(/option_data_SPX/)
        .first()
        .waitFor();
      await dialog.locator(button('More options')).click();
      await dialog.getByLabel('Spot', { exact: true }).fill(String(spot));
      await dialog.getByLabel('Date of the quotes').fill(date);
      await dialog.locator(button('Import')).click();
      await expect.poll(() => chosen('Market')).toBe(name);
    }

    async function download(format) {
      const [file] = await Promise.all([page.waitForEvent('download'), button(format).click()]);
      const path = join(scratch.path, file.suggestedFilename());
      await file.saveAs(path);
      return path;
    }

    await button('Start the morning').click();
    await importChains([AAPL, SPX], THURSDAY, 'AAPL, SPX 2025-03-13');
    await choose('Import book…', books[0]);
    await expect.poll(() => chosen('Book')).toBe('day 1');

    await importChains([AAPL, SPX, SX5E], FRIDAY, 'AAPL, SPX, SX5E 2025-03-14');
    await expect.poll(() => chosen('Previous market')).toBe('AAPL, SPX 2025-03-13');
    expect(await chosen('Previous book')).toBe("Book: as today's");
    await choose('Import book…', books[1]);
    await page
      .getByRole('alert')
      .getByText(/INCOMPLETE: 1 position/)
      .waitFor();
    expect(await chosen('Previous book')).toBe('day 1');
    await button('FX…').click();
    await dialog.getByLabel('1 EUR').fill('1.09');
    await button('Save').click();
    await choose('Import index closes…', INDEX);
    await expect.poll(() => chosen('Index closes')).toBe('SPX_History');
    await choose('Import volatility index closes…', VIX);

    await expect.poll(() => tile('Value at risk')).toBe(fixed(expected.valueAtRisk.valueAtRisk, 0));
    expect(await tile('Book value')).toBe(fixed(expected.value, 0));
    for (const { name, worst } of expected.stresses)
      expect(await page.locator(`[row-id="${name}"] [col-id^="P&"]`).innerText()).toBe(fixed(worst.pnl, 0));
    expect(await page.getByRole('region', { name: 'Alerts' }).innerText()).toMatch(
      /Deep put\s*Assignment likely.*Apple put\s*Marked at 2.00/s,
    );
    await button('Positions').click();
    expect(await gridCell('Hedge', 'Spot').innerText()).toBe(fixed(HEDGE * (FRIDAY.spot - THURSDAY.spot), 0));
    await button('Causes').click();

    // The hedge's cash delta is 300 × 5,640 = 1,692,000.
    await button('Set limits…').click();
    await dialog.getByLabel('At most').fill('50000000');
    await button('Add a limit').click();
    const limit = dialog.getByRole('group', { name: 'Limit 2' });
    await limit.getByLabel('Measure').selectOption('delta');
    await limit.getByLabel('tag').selectOption('hedge');
    await limit.getByLabel('At most').fill('1500000');
    await button('Save').click();
    await page.getByRole('alert').getByText('LIMIT BREACHED: Delta, tag hedge.').waitFor();
    expect(await page.locator('li.breach').innerText()).toMatch(/Breach, 112.8%.*-1,692,000 of 1,500,000/s);
    await expectAccessible(page, 'The whole morning');

    const workbook = Object.values(unzipSync(readFileSync(await download('xlsx')))).map((part) =>
      strFromU8(part),
    );
    const texts = [readFileSync(await download('HTML'), 'utf8'), readFileSync(await download('CSV'), 'utf8')];
    for (const report of [workbook.join(), ...texts])
      for (const stated of ['LIMIT BREACHED', 'AAPL, SPX 2025-03-13', 'sticky-delta', 'Stoxx put'])
        expect(report).toContain(stated);

    const pnl = await tile('P&L');
    await page.keyboard.press('Control+s');
    await dialog.getByLabel('Name').fill('Friday');
    await page.keyboard.press('Enter');
    await page.getByText('Saved "Friday".').waitFor();

    await button('Edit limits…').click();
    await limit.getByLabel('At most').fill('2000000');
    await button('Save').click();
    await expect.poll(() => tile('Limits')).toBe('All within');

    await user.goTo('Risk');
    const floating = expected.risk.totals.find(
      ({ by, dynamics }) => by === 'book' && dynamics === 'floating',
    );
    expect(await gridCell('floating', 'Vanna').innerText()).toBe(fixed(floating.vanna, 0));
    await button('Value at risk').click();
    expect(await tile('Expected shortfall')).toBe(fixed(expected.valueAtRisk.expectedShortfall, 0));

    await user.goTo('Scenarios');
    await button('Replay past days…').click();
    await dialog.getByLabel('Day', { exact: true }).fill('2018-02-05');
    await button('Replay').click();
    await expect.poll(() => gridCell('0', 'Vol').innerText()).toBe('+20.01 pt');
    await user.quit();

    const later = await launch(home);
    await later.goTo('Morning');
    expect(await later.tile('P&L')).toBe(pnl);
    await later.page.getByRole('combobox', { name: 'Saved run' }).selectOption({ label: 'Friday' });
    await expect.poll(() => later.tile('Limits')).toBe('1 breached');
    await later.button('Reproduce').click();
    await later.page.getByText('Reproduced: every figure agrees.').waitFor();
    await expectAccessible(later.page, 'Saved run');
  }, 900_000);
});
