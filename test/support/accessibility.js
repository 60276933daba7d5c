import axe from 'axe-core';
import { expect } from 'vitest';

/** Expects no serious axe finding in what is showing, and no need to scroll the page itself. */
export async function expectAccessible(page, place) {
  if (!(await page.evaluate(() => 'axe' in globalThis))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run({ resultTypes: ['violations'] }));
  const findings = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}, ${nodes.length} times: ${nodes[0].html} ${nodes[0].failureSummary}`);
  expect.soft(findings, place).toEqual([]);

  const { width, height } = page.viewportSize();
  const size = await page.locator('html').evaluate((html) => [html.scrollWidth, html.scrollHeight]);
  expect.soft(size, place).toEqual([width, height]);
}
