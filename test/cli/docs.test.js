import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { readBookFile } from '../../src/formats/book-file.ts';
import { parseLimits, parseScenarioSource } from '../../src/formats/documents.ts';
import { readMarketFile } from '../../src/formats/market-file.ts';
import { priceBook } from '../../src/main/hosts/library/entry.ts';
import { expectWithin } from '../support/closeness.ts';
import { blocksOf, found, MANUAL, PAGES, proseOf, textOf } from '../support/manual.js';
import { contractOn } from '../support/seeded-contracts.ts';
import { ROOT, scratchFolder, smiledesk } from '../support/smiledesk.js';

const scratch = scratchFolder();

/** The blocks that follow a line with a file's name. */
function filesOf(page) {
  const files = textOf(page).matchAll(/^`([\w./-]+)`:\n\n```\w+\n(.*?)```/gms);
  return new Map([...files].map(([, name, content]) => [name, content]));
}

function anchorsOf(page) {
  const headings = found(proseOf(page), /^#+ (.*)$/gm);
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

it('the README lists every page of the manual', () => {
  expect(found(textOf('README.md'), /^\| \[.*?\]\((.*?)\)/gm).sort()).toEqual(MANUAL.toSorted());
});

it.each(PAGES)('%s names only pages, headings and source files that exist', (page) => {
  const brokenLinks = found(proseOf(page), /\]\((?!https?:)(.*?)\)/g).filter((link) => {
    const [path, anchor] = link.split('#');
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  const missingPaths = found(proseOf(page), /`(?:node )?((?:src|test|bench|bin|scripts)\/[\w./-]+)`/g).filter(
    (path) => !filesOf(page).has(path) && !existsSync(join(ROOT, path)),
  );
  expect([...brokenLinks, ...missingPaths]).toEqual([]);
});

it.each(PAGES.filter((page) => blocksOf(page, 'console').length > 0))(
  'the commands in %s print what it says',
  (page) => {
    for (const [name, content] of filesOf(page)) scratch.write(name, content);
    expect.hasAssertions();
    for (const block of blocksOf(page, 'console')) {
      const [, command, printed] = /^\$ smiledesk (.*?)\n(.*)/s.exec(block);
      expect(smiledesk(command.split(' '), { cwd: scratch.path }).stdout).toBe(printed);
    }
  },
);

it("the manual's sample files can be read", async () => {
  const [vols, positions] = blocksOf('docs/formats.md', 'csv').map((text) => ({
    name: 'sample.csv',
    bytes: Buffer.from(text),
  }));
  const { market } = await readMarketFile(vols, { underlying: 'ABC', spot: 100, date: '2024-03-01' });
  expect(market.underlyings.ABC.vol.vols[0]).toEqual([0.245, 0.2, null]);
  const { book } = await readBookFile(positions);
  expect(book.positions.map(({ quantity }) => quantity)).toEqual([1200, -3]);

  const [marketJson, bookJson] = blocksOf('docs/formats.md', 'json').map((text) => JSON.parse(text));
  expect(priceBook({ market: marketJson, book: bookJson }).positions[1]).toMatchObject({
    id: '2',
    value: 30_000,
  });

  const jsonIn = (page) => JSON.parse(blocksOf(page, 'json')[0]);
  expect(parseLimits(jsonIn('docs/risk.md'), 'sample').limits).toHaveLength(3);
  expect(parseScenarioSource(jsonIn('docs/scenarios.md'), 'sample').scenarios).toHaveLength(2);
});

describe("the architecture page's", () => {
  /** Loads an example as if it stood where the page says. */
  function load(path) {
    const home = pathToFileURL(join(ROOT, path));
    const source = filesOf('docs/architecture.md').get(path);
    const moved = source.replace(/(?<=from ')[^']+/g, (relative) => new URL(relative, home).href);
    return import(scratch.write(basename(path), moved));
  }
  const CALL = { right: 'call', strike: 40, expiry: 0.5 };
  const { option, underlying } = contractOn(CALL, { spot: 42, rate: 0.1, vol: 0.2 });

  it("method prices Hull's call", async () => {
    const { black } = await load('src/engine/methods/black.ts');
    expectWithin(black.value(option, underlying).price, 4.76, 0.005);
  });

  it('dynamics keeps the volatility of a strike and tenor', async () => {
    const { stickyTenor } = await load('src/engine/dynamics/sticky-tenor.ts');
    const sabr = { alpha: 0.4, beta: 0.9, rho: 0.3, nu: 0.4 };
    const today = contractOn(CALL, { spot: 42, rate: 0.1, vol: { sabr } }).underlying;
    expect(stickyTenor.move(today, 30, 0.25).smile(0.5)(40)).toBe(today.surface.smile(0.5)(40));
  });

  it('broker cuts an export into its tables', async () => {
    const { acme } = await load('src/formats/book/brokers/acme.ts');
    const lines = ['Acme positions', 'Symbol,Quantity', 'SPY,1', 'Symbol,Quantity', 'QQQ,2', 'IWM,3'];
    const rows = lines.map((line, i) => ({ line: i + 1, cells: line.split(',') }));
    expect(acme({ name: 'acme.csv', rows }).map((table) => table.rows.length)).toEqual([2, 3]);
    expect(acme({ name: 'other.csv', rows: rows.slice(1) })).toBeUndefined();
  });
});
