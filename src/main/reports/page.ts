import { fixed, largestSize, moneyDecimals } from '../../contract/numbers.ts';
import type { Review, SavedReview } from '../../contract/review.ts';
import { drawChart } from './charts.ts';
import { Markup, markup } from './markup.ts';
import { displayed, type Section } from './section.ts';
import { inputsSection, sectionsOf, summaryOf, titleOf, warningsSection } from './sections.ts';
import { alarmsOf, describeTail, hasGaps } from '../../contract/review-text.ts';

const STYLE = new Markup(`
@page { margin: 14mm 12mm; }
body { max-width: 980px; margin: 32px auto; padding: 0 20px; color: #1a212b; background: #fff;
  font: 13px/1.45 Inter, system-ui, sans-serif; font-variant-numeric: tabular-nums; print-color-adjust: exact; }
h1 { margin: 0; font-size: 2em; }
h2 { margin: 2em 0 .1em; font-size: 1.2em; break-after: avoid; }
p { margin: 0 0 .6em; color: #5b6573; break-after: avoid; }
.banner { margin: .7em 0; padding: .6em .9em; border-left: 4px solid #b4480b; background: #fcebdf; color: #7d3005; font-weight: 600; }
dl { display: flex; flex-wrap: wrap; gap: .7em; margin: 1.2em 0; }
dl div { flex: 1; padding: .6em .9em; border: 1px solid #dde1e7; border-radius: 6px; white-space: nowrap; }
dt { color: #5b6573; }
dd { margin: 0; font-size: 1.5em; font-weight: 600; }
section { break-inside: avoid; }
section.long { break-inside: auto; }
table { min-width: 50%; border-collapse: collapse; }
table.wide { width: 100%; }
table.dense { font-size: .88em; }
h2 small { margin-left: .5em; font-size: .75em; }
tr { break-inside: avoid; }
th, td { padding: .22em .55em; border-bottom: 1px solid #e8ebef; text-align: right; white-space: nowrap; vertical-align: top; }
th { border-color: #96a1af; color: #5b6573; font-weight: 600; white-space: normal; vertical-align: bottom; }
.text { text-align: left; white-space: normal; overflow-wrap: anywhere; min-width: 6em; }
.alarm { color: #a03f08; font-weight: 600; }
svg { display: block; width: 100%; margin: .6em 0; font-size: 12px; fill: #39434f; }
.loss { fill: #d97535; } .gain { fill: #4a8bcf; } .rule { stroke: #39434f; } .grid { stroke: #e8ebef; }
@media print { body { max-width: none; margin: 0; padding: 0; font-size: 9px; } }
`);

/** A table longer than this may break across printed pages. */
const LONG_ROWS = 25;

function shade(value: unknown, largest: number): Markup | false {
  if (typeof value !== 'number' || largest === 0) return false;
  return markup` style="background:rgb(${value < 0 ? '230 120 40' : '60 135 215'} / ${(0.55 * Math.abs(value)) / largest})"`;
}

function drawSection(section: Section): Markup {
  const { name, columns, rows, shaded, chart } = section;
  const { cells, note } = displayed(section);
  const alarms = new Set(section.alarms);
  const isShaded = (j: number) => shaded && columns[j][1] === 'money';
  const amounts = rows
    .flatMap((row) => row.filter((_, j) => isShaded(j)))
    .filter((cell) => typeof cell === 'number');
  const largest = largestSize(amounts);
  const align = (j: number) => columns[j][1] === 'text' && markup` class="text"`;
  const body = cells.map(
    (row, i) =>
      markup`<tr${alarms.has(i) && markup` class="alarm"`}>${row.map((cell, j) => markup`<td${align(j)}${isShaded(j) && shade(rows[i][j], largest)}>${cell}</td>`)}</tr>\n`,
  );
  return markup`<section${cells.length > LONG_ROWS && markup` class="long"`}><h2>${name}${section.incomplete && markup` <small class="alarm">incomplete</small>`}</h2>${note && markup`<p>${note}</p>`}${chart && drawChart(chart, name)}
<table class="${columns.length > 3 && 'wide'}${columns.length > 10 && ' dense'}"><thead><tr>${columns.map(([heading], j) => markup`<th scope="col"${align(j)}>${heading}</th>`)}</tr></thead>
<tbody>${body}</tbody></table></section>\n`;
}

function drawHeadlines(review: Review): Markup {
  const { value, explain, risk, stresses, valueAtRisk } = review;
  const figures: [string, number | undefined][] = [
    ['Value', value],
    [`P&L since ${explain?.from.slice(0, 10)}`, explain?.total.pnl],
    ['Delta', risk?.totals[0].delta],
    ['Vega', risk?.totals[0].vega],
    ['Worst stress', stresses.length > 0 ? Math.min(...stresses.map(({ worst }) => worst.pnl)) : undefined],
    [`Value at risk, ${valueAtRisk && describeTail(valueAtRisk)}`, valueAtRisk?.valueAtRisk],
  ];
  const decimals = moneyDecimals(figures.map(([, amount = 0]) => amount));
  return markup`<dl>${figures.map(
    ([label, amount]) =>
      amount !== undefined &&
      markup`<div><dt>${label}</dt><dd>${fixed(amount, decimals)}</dd>${hasGaps(review) && markup`<span class="alarm">incomplete</span>`}</div>`,
  )}</dl>`;
}

/** One page that needs no other file, and runs no script. */
export function reportPage(saved: SavedReview): string {
  const { inputs, review } = saved;
  const sections = [...sectionsOf(saved), inputsSection(saved), warningsSection(review)].filter(
    ({ shown }) => shown !== 0,
  );
  const caution =
    review.warnings.length > 0
      ? `Its inputs and warnings (${review.warnings.length}) are at the end.`
      : 'Its inputs are at the end.';
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${titleOf(saved)}, ${review.asOf}</title><style>${STYLE}</style></head>
<body><main><h1>${titleOf(saved)}</h1>
<p>${summaryOf(saved)} Under ${inputs.dynamics.join(', ')}. ${caution}</p>
${alarmsOf(review).map((alarm) => markup`<div class="banner">${alarm}</div>`)}${drawHeadlines(review)}
${sections.map(drawSection)}</main></body></html>
`.text;
}
