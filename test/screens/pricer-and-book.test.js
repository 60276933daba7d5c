import { expect, it } from 'vitest';
import { fixed } from '../../src/contract/numbers.ts';
import { expectAccessible } from '../support/accessibility.js';
import { HULL_MARKET } from '../support/holdings.js';
import { useChromium } from '../support/screens.js';
import { scratchFolder, smiledesk } from '../support/smiledesk.js';

const scratch = scratchFolder();
const { launch } = useChromium();

async function launchWithForms(preferences) {
  const user = await launch(scratch.newFolder(), (call) => call('savePreferences', preferences));
  const { page } = user;
  return {
    ...user,
    /** Fills fields by their labels, in order. Those of an open dialog come last. */
    async enter(fields) {
      for (const [label, value] of Object.entries(fields)) {
        const field = page.getByLabel(label, { exact: true }).last();
        const isChoice = await field.evaluate(({ tagName }) => tagName === 'SELECT');
        await (isChoice ? field.selectOption({ label: value }) : field.fill(value).then(() => field.blur()));
      }
    },
    shows: (id, column, text) => expect.poll(() => user.gridCell(id, column).innerText()).toMatch(text),
    /** A tile's figure, once it has this value. */
    reads: (label, text) => expect.poll(() => user.tile(label)).toBe(text),
  };
}

it(
  'the Pricer compares the methods on a typed contract and market, and studies a barrier',
  { timeout: 180_000 },
  async () => {
    const { page, goTo, button, enter, shows, reads, tile, gridCell } = await launchWithForms({
      screen: 'pricer',
    });
    await enter({
      'Prices from': 'Typed, with flat volatility',
      Spot: '100',
      'Volatility, %': '40',
      Strike: '100',
      Expiry: '1',
    });
    // QuantLib gives 13.6676 for this American put.
    await reads('Price', '13.6676');
    await shows('lattice', 'Price', /^13\.66[6-8]/);
    await button('Boundary').click();
    await page.getByText(/^Exercise below the boundary\. Between/).waitFor();
    await expectAccessible(page, 'An exercise boundary');

    await enter({ Strike: '1,5' });
    expect(await page.getByRole('alert').innerText()).toMatch(/Strike: "1,5" is not a number/);
    expect(await gridCell('pde', 'Price').count()).toBe(0);

    // Andersen and Brotherton-Ratcliffe's barrier at 550 is worth 43.03, with two implied volatilities.
    await enter({
      'Prices from': 'S&P 500, October 1995',
      Exercise: 'European',
      Right: 'Call',
      Expiry: '2',
      Barrier: 'Down, out',
      Level: '550',
      Strike: '590',
    });
    await shows('pde', 'Price', /^43\.0/);
    await expect.poll(() => tile('Implied volatility')).toMatch(/^(9|10)\.\d+% or 15\.\d+%$/);
    await page.getByText('A European is exercised only at expiry.').waitFor();
    await button('Implied vol').click();
    await enter({ 'Quoted price': '44' });
    await page.getByText(/^No flat volatility .* 44\.0000/).waitFor();
    await shows('baw', 'Model', /without a barrier/);
    await shows('flat', 'Price', /^43\.1/);

    await button('Add to book…').click();
    await enter({ Name: 'Knock-out' });
    await button('Add').click();
    await goTo('Book');
    await shows('Knock-out', 'Price', /^43\.0/);
    await gridCell('Crash put', 'Price').click();
    const price = await gridCell('Crash put', 'Price').innerText();
    await button('Open in Pricer').click();
    await reads('Price', price);
  },
);

it(
  'the Book screen takes pasted rows, converts and groups them, and tries trades',
  { timeout: 180_000 },
  async () => {
    const { page, button, drop, chosen, enter, shows, reads, gridCell } = await launchWithForms({
      screen: 'book',
    });
    const market = {
      ...HULL_MARKET,
      underlyings: { ...HULL_MARKET.underlyings, SAP: { spot: 100, rate: 0, vol: 0.3 } },
    };
    await gridCell('Crash put', 'Name').waitFor();
    await drop('market', 'two.json', JSON.stringify(market));
    await expect.poll(() => chosen('Market')).toMatch(/^ABC, SAP/);
    await button('New book…').click();
    await button('Create').click();
    await page.getByText('This book is empty.').waitFor();

    const rows = [
      'id|underlying|kind|right|strike|expiry|quantity|account|currency|mark',
      'call|ABC|option|call|40|2024-08-30|10|Macro|USD|4.5',
      '=shares|ABC|stock||||100|Income|USD|',
      'euros|SAP|stock||||10|Income|EUR|',
    ];
    await button('Paste…').click();
    await enter({ 'Rows to add': rows.join('\n').replaceAll('|', '\t') });
    await button('Add 3 positions').click();
    // Black-Scholes gives 4.7532 for the call, and a listed one covers 100 shares.
    await reads('Value, incomplete', fixed(4753.2 + 4200, 0));
    await reads('Model − mark', '253');
    await shows('euros', 'Vol %', /^Not priced: it is in EUR/);
    await button('Assumed multiplier: 1').click();
    await expect.poll(() => gridCell('euros', 'Name').count()).toBe(0);
    await button('Assumed multiplier: 1').click();

    await button('Currencies…').click();
    await enter({ '1 EUR in USD': '1.1' });
    await button('Save').click();
    await reads('Value', fixed(4753.2 + 4200 + 1100, 0));
    await button('Undo').click();
    await reads('Value, incomplete', fixed(4753.2 + 4200, 0));
    await button('Redo').click();
    await reads('Value', fixed(4753.2 + 4200 + 1100, 0));

    // Rows without headings are not guessed at, and the first is not lost as a header.
    await button('Paste…').click();
    await enter({ 'Rows to add': 'x\tABC\tA\tB\t3\ny\tABC\tA\tB\t4' });
    await page.getByLabel('Meaning of Column 2').selectOption('underlying');
    expect(await button('Add').isDisabled()).toBe(true);
    await page.getByLabel('Meaning of Column 5').selectOption('quantity');
    await button('Add 2 positions').click();
    await reads('Value', fixed(4753.2 + 4200 + 1100 + 7 * 42, 0));

    // A sorted grid stays sorted through an edit, which sorts only the row that changed.
    const quantities = () =>
      Promise.all(
        [0, 1, 2, 3, 4].map((i) => page.locator(`[row-index="${i}"] [col-id=Quantity]`).innerText()),
      );
    await page.getByRole('columnheader', { name: 'Quantity' }).click();
    await expect.poll(quantities).toEqual(['3', '4', '10', '10', '100']);
    await page.locator('[row-index="0"] [col-id=Quantity]').dblclick();
    await page.keyboard.type('50\n');
    await expect.poll(quantities).toEqual(['4', '10', '10', '50', '100']);
    await button('Undo').click({ clickCount: 2 });
    await reads('Value', fixed(4753.2 + 4200 + 1100, 0));

    await enter({ 'Group by': 'By account' });
    await shows('group Income', 'Value', /^5,300$/);
    await enter({ 'Group by': 'No groups' });

    // By keyboard: the form, with only the edited position priced again, then undo and copy.
    const priced = [];
    page.on('request', (request) => {
      const { name, input } = request.postDataJSON() ?? {};
      if (name === 'valuePositions') priced.push(...input.book.positions.map(({ id }) => id));
    });
    await gridCell('euros', 'Price').click();
    await page.keyboard.press('Enter');
    await page.getByRole('dialog').getByLabel('Quantity').fill('20');
    await page.keyboard.press('Enter');
    await shows('euros', 'Value', /^2,200$/);
    await page.keyboard.press('Control+z');
    await shows('euros', 'Value', /^1,100$/);
    expect(priced).toEqual(['euros']);
    await page.context().grantPermissions(['clipboard-read']);
    await gridCell('=shares', 'Price').click();
    await page.keyboard.press('Control+c');
    expect(await page.evaluate('navigator.clipboard.readText()')).toMatch(
      /^Name\tTicker.*\n'=shares\tABC\tStock\t.*\t4200\t[^\n]*$/,
    );

    await button('What if closed').click();
    await shows('Delta', 'Change', /^-4,200$/);
    await button('Add strategy…').click();
    await enter({ Strategy: 'Straddle', Expiry: '2024-06-21', 'Strikes, rising': '42', Quantity: '-5' });
    await button('Add 2 positions').click();
    const option = { underlying: 'ABC', exercise: 'american', multiplier: 100 };
    const after = [
      { ...option, right: 'call', strike: 40, expiry: '2024-08-30', quantity: 10 },
      { underlying: 'SAP', kind: 'stock', quantity: 11 },
      ...['put', 'call'].map((right) => ({
        ...option,
        right,
        strike: 42,
        expiry: '2024-06-21',
        quantity: -5,
      })),
    ];
    const files = [
      '--market',
      scratch.write('market.json', market),
      '--book',
      scratch.write('after.json', { positions: after }),
    ];
    const { value, worst } = JSON.parse(smiledesk(['stress', ...files, '--json']).stdout);
    await shows('Worst cell, floating', 'After', fixed(worst.pnl, 0));
    await button('Book the trades').click();
    await reads('Value', fixed(value, 0));
  },
);
