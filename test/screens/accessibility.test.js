import { expect, it } from 'vitest';
import { expectAccessible } from '../support/accessibility.js';
import { flatChain } from '../support/chains.js';
import { storeShortHistory } from '../support/histories.js';
import { useChromium } from '../support/screens.js';
import { scratchFolder, upload } from '../support/smiledesk.js';
import { tour } from '../support/tour.js';

const scratch = scratchFolder();
const { launch } = useChromium();

const held = {
  underlying: 'ABC',
  expiry: '2024-05-13',
  multiplier: 100,
  account: 'Macro',
  tags: ['core'],
  currency: 'USD',
};
/** With the stray, they need every optional column and raise every kind of alert. */
const POSITIONS = [
  { ...held, id: 'Deep put', right: 'put', strike: 160, exercise: 'american', quantity: -900, mark: 70 },
  { ...held, id: 'Call', right: 'call', strike: 105, settlement: 'am', quantity: 50 },
];
const STRAY = { ...POSITIONS[1], id: 'Stray', underlying: 'XYZ', kind: 'digital', currency: 'EUR' };
const LIMITS = [
  { measure: 'delta', limit: 1 },
  { measure: 'vega', limit: 1e9 },
  { measure: 'charge', stress: 'frtb', limit: 1 },
];

/** A made-up desk on which no panel is empty. */
async function fillDesk(call) {
  const chain = (date, days) =>
    call('importMarket', {
      file: upload('ABC.csv', flatChain({ days })),
      options: { date, exercise: 'european' },
    });
  const closes = (name, level) => {
    const rows = Array.from(
      { length: 28 },
      (_, i) => `2024-02-${String(i + 1).padStart(2, '0')},${level + Math.sin(i * i)}`,
    );
    return call('importCloses', { file: upload(name, ['date,close', ...rows].join('\n')), options: {} });
  };
  const [before, today, book, limits, index, volIndex] = await Promise.all([
    chain('2024-03-01', 0),
    chain('2024-03-04', 3),
    call('createBook', { name: 'Desk', book: { positions: POSITIONS } }),
    call('saveLimits', { name: 'Limits', limits: { limits: LIMITS } }),
    closes('index.csv', 100),
    closes('vix.csv', 20),
    call('createBook', { name: 'Partly priced', book: { positions: [...POSITIONS, STRAY] } }),
    call('createBook', { name: 'Empty', book: { positions: [] } }),
    storeShortHistory(call),
  ]);
  await call('savePreferences', {
    screen: 'morning',
    marketId: today.id,
    bookId: book.id,
    limitsId: limits.id,
    previousDays: { [today.id]: { marketId: before.id } },
    closes: { indexId: index.id, volIndexId: volIndex.id },
    valueAtRisk: { confidence: 0.9, window: 20, horizon: 1, volMode: 'relative' },
    pricerDraft: { contract: { exercise: 'european' }, prices: { from: 'flat' } },
    scenarios: { grid: { spot: [-0.1, 0, 0.1], vol: [-0.3, 0, 0.05] } },
  });
}

it('no tab, menu or dialog of any screen has a serious axe finding, in either theme', async () => {
  const user = await launch(scratch.newFolder(), fillDesk);
  const { page, button, settled } = user;
  await settled();
  await expectAccessible(page, 'The header', 'body');
  for (const opener of ['Workspace', 'Menu']) {
    await button(opener).press('Enter');
    await expectAccessible(page, opener);
    await page.keyboard.press('Escape');
  }
  await page.keyboard.press('F1');
  await expectAccessible(page, 'Help');
  await page.keyboard.press('Escape');

  const places = [];
  await tour(user, async (place) => {
    places.push(place);
    await expectAccessible(page, place);
  });
  expect(places.length).toBeGreaterThan(50);

  for (const [label, screens] of [
    ['Partly priced', ['Morning', 'Book', 'Stress']],
    ['Empty', ['Book', 'Risk']],
  ]) {
    await page.getByRole('combobox', { name: 'Book', exact: true }).selectOption({ label });
    for (const screen of screens) {
      await user.goTo(screen);
      await user.calm();
      await expectAccessible(page, `${screen}, ${label}`);
    }
  }
}, 600_000);
