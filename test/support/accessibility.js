import axe from 'axe-core';
import { expect } from 'vitest';

/** Runs in the page. The later rows of a table are like its first ones, and would take most of the time. */
async function findViolations({ within, runOnly }) {
  const { axe, document } = globalThis;
  const include = document.querySelector('dialog[open], :popover-open') ?? within;
  const exclude = [':is(.ag-row, [role=row], tbody tr):nth-child(n + 4)', 'option'];
  const { violations } = await axe.run({ include, exclude }, { runOnly, resultTypes: ['violations'] });
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}, ${nodes.length} times: ${nodes[0].html} ${nodes[0].failureSummary}`);
}

/**
 * Expects no serious axe finding in what is showing, in either theme, and nothing that must be scrolled sideways.
 * An open dialog or menu is checked alone.
 */
export async function expectAccessible(page, place, within = 'main') {
  if (!(await page.evaluate(() => 'axe' in globalThis))) await page.evaluate(axe.source);
  const html = page.locator('html');
  const theme = await html.evaluate(({ style }) => style.colorScheme);
  expect.soft(await page.evaluate(findViolations, { within }), `${place}, ${theme}`).toEqual([]);

  const other = theme === 'dark' ? 'light' : 'dark';
  await page.emulateMedia({ colorScheme: other });
  await page.locator(`html[style*="color-scheme: ${other}"]`).waitFor();
  const contrast = await page.evaluate(findViolations, { within, runOnly: ['color-contrast'] });
  expect.soft(contrast, `${place}, ${other}`).toEqual([]);

  const { width, height } = page.viewportSize();
  expect
    .soft(await html.evaluate((html) => [html.scrollWidth, html.scrollHeight]), place)
    .toEqual([width, height]);
  const sideways = page.locator('main .ag-body-horizontal-scroll-viewport:visible');
  const excess = await sideways.evaluateAll(
    (bars) => bars.filter((bar) => bar.scrollWidth > bar.clientWidth + 1).length,
  );
  expect.soft(excess, `Tables that scroll sideways: ${place}`).toBe(0);
}
