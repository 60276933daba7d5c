import axe from 'axe-core';
import { expect } from 'vitest';

/** Runs in the page. The later rows of a table are like its first ones, and would take most of the time. */
async function findViolations({ within, runOnly }) {
  const { axe, document } = globalThis;
  const include = document.querySelector('dialog[open], :popover-open') ?? within;
  const exclude = [':is(.ag-row, [role=row], tbody tr):nth-child(n + 4)', 'option'];
  const { violations } = await axe.run(
    { include, exclude },
    { runOnly, resultTypes: ['violations'], selectors: false, preload: false },
  );
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}, ${nodes.length} times: ${nodes[0].html} ${nodes[0].failureSummary}`);
}

/** Runs in the page: how far it scrolls, and how many of its tables scroll sideways. */
function findOverflow() {
  const { document, innerWidth, innerHeight } = globalThis;
  const { scrollWidth, scrollHeight } = document.documentElement;
  const bars = [...document.querySelectorAll('main .ag-body-horizontal-scroll-viewport')];
  const tables = bars.filter((bar) => bar.scrollWidth > bar.clientWidth + 1).length;
  return { across: scrollWidth - innerWidth, down: scrollHeight - innerHeight, tables };
}

/**
 * Expects no serious axe finding in what is showing, in either theme, and nothing that must be scrolled sideways.
 * An open dialog or menu is checked alone.
 */
export async function expectAccessible(page, place, within = 'main') {
  const [hasAxe, theme] = await page.evaluate(() => [
    'axe' in globalThis,
    globalThis.document.documentElement.style.colorScheme,
  ]);
  if (!hasAxe) await page.evaluate(axe.source);
  expect.soft(await page.evaluate(findViolations, { within }), `${place}, ${theme}`).toEqual([]);

  const other = theme === 'dark' ? 'light' : 'dark';
  await page.emulateMedia({ colorScheme: other });
  await page.waitForFunction(
    (wanted) => globalThis.document.documentElement.style.colorScheme === wanted,
    other,
  );
  const contrast = await page.evaluate(findViolations, { within, runOnly: ['color-contrast'] });
  expect.soft(contrast, `${place}, ${other}`).toEqual([]);
  expect.soft(await page.evaluate(findOverflow), place).toEqual({ across: 0, down: 0, tables: 0 });
}
