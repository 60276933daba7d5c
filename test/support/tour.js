import { expect } from 'vitest';

/** These look like tabs, but only change the figures. */
const SETTINGS = ['Days measured', 'Volatility moves', 'Strikes', 'Right', 'Totals by', 'Expiry', 'Trades'];
const TABS = `.segments${SETTINGS.map((label) => `:not([aria-label="${label}"])`).join('')} button`;

/** Runs in the page: marks a tab, a menu or a dialog's button that is showing and has not been tried. */
function markNext([before, selector]) {
  const { document } = globalThis;
  document.querySelector('[data-next]')?.removeAttribute('data-next');
  const within = document.querySelector('dialog[open]') ?? document.querySelector('main');
  const nameOf = (button) =>
    [button.closest('.segments')?.ariaLabel, button.ariaLabel ?? button.innerText].join(' ').trim();
  const buttons = [...within.querySelectorAll(selector)].filter(
    (button) => !button.disabled && button.checkVisibility(),
  );
  const tried = [...before, ...buttons.filter(({ ariaPressed }) => ariaPressed === 'true').map(nameOf)];
  const opens = (button) =>
    button.matches('.segments *, [aria-haspopup]') || /^(?!Import|Load).*…$/.test(nameOf(button));
  // The innermost tabs come last on the page, and are gone once an outer one is pressed.
  const next = buttons.findLast((button) => opens(button) && !tried.includes(nameOf(button)));
  next?.setAttribute('data-next', '');
  return next ? { name: nameOf(next), tried: [...tried, nameOf(next)] } : { tried };
}

/**
 * Finds every tab, menu and dialog of every screen, opens each by the keyboard, and calls `visit` with its name.
 * A menu or a dialog must close on Escape, and give the focus back.
 */
export async function tour({ page, calm }, visit) {
  let tried = [];

  async function* eachNew(selector) {
    for (;;) {
      const found = await page.evaluate(markNext, [tried, selector]);
      tried = found.tried;
      if (!found.name) return;
      const button = await page.locator('[data-next]').elementHandle();
      await button.press('Enter');
      yield { name: found.name, button };
    }
  }

  async function visitWithDialogs(place) {
    await calm();
    await visit(place);
    for await (const { name, button } of eachNew('button:not(.segments *, [role=menuitem])')) {
      const opened = page.locator('dialog[open], :popover-open');
      await opened.waitFor();
      await calm();
      await visit(`${place}, ${name}`);
      if (name.endsWith('…'))
        for await (const tab of eachNew(TABS)) await visit(`${place}, ${name}, ${tab.name}`);
      await page.keyboard.press('Escape');
      await opened.waitFor({ state: 'hidden' });
      expect
        .soft(await button.evaluate((element) => element.matches(':focus')), `Focus after ${name}`)
        .toBe(true);
    }
  }

  const screens = await page.getByRole('navigation').getByRole('button').allInnerTexts();
  for (const [i, screen] of screens.entries()) {
    await page.keyboard.press(`Control+${i + 1}`);
    await page.locator(`main[aria-label="${screen}"] button`).first().waitFor();
    // The same dialog on another screen need not be seen again.
    tried = tried.filter((name) => name.endsWith('…'));
    await visitWithDialogs(screen);
    for await (const { name } of eachNew(TABS)) await visitWithDialogs(`${screen}, ${name}`);
  }
}
