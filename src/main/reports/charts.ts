import { compact, fixed, signed } from '../../contract/numbers.ts';
import { type Markup, markup } from './markup.ts';
import type { Chart } from './section.ts';

type ChartOf<Kind> = Extract<Chart, { kind: Kind }>;

const WIDTH = 900;
const PLOT = { left: 60, right: WIDTH - 20, top: 30, bottom: 215, height: 240 };
const BAR = { left: 250, right: WIDTH - 70, row: 21, longestLabel: 38 };
const BINS = 60;
/** Dashes keep the lines apart on a monochrome printer. */
const LINES = [
  ['#0072b2', ''],
  ['#d55e00', '7 4'],
  ['#009e73', '2 3'],
  ['#b8609a', '10 3 2 3'],
  ['#b98600', '4 4'],
  ['#59636f', '12 4'],
];

/** Maps the range of `values`, with zero, onto `from` to `to`. */
function axis(values: readonly number[], from: number, to: number) {
  const low = values.reduce((a, b) => Math.min(a, b), 0);
  const span = values.reduce((a, b) => Math.max(a, b), 0) - low || 1;
  const power = 10 ** Math.floor(Math.log10(span / 7));
  const step = power * ([1, 2, 5].find((each) => span / (each * power) <= 7) ?? 10);
  const ticks = Array.from({ length: 8 }, (_, i) => (Math.ceil(low / step - 1e-9) + i) * step).filter(
    (tick) => tick <= low + span * (1 + 1e-9),
  );
  return { low, span, ticks, at: (value: number) => from + ((to - from) * (value - low)) / span };
}

function picture(label: string, height: number, content: Markup): Markup {
  return markup`<svg viewBox="0 0 ${WIDTH} ${height}" role="img" aria-label="${label}">${content}</svg>`;
}

function bars({ kind, bars }: ChartOf<'bars' | 'usage'>, label: string): Markup {
  const usage = kind === 'usage';
  // A vast breach must not shrink every other bar to nothing.
  const lengths = bars.map(({ value }) => (usage ? Math.min(value, 2) : value));
  const { at } = axis([...lengths, usage ? 1.1 : 0], BAR.left, BAR.right);
  const height = BAR.row * bars.length + 6;
  const rows = bars.map(({ label, value }, i) => {
    const [y, start, end] = [3 + i * BAR.row, at(Math.min(lengths[i], 0)), at(Math.max(lengths[i], 0))];
    const name = label.length > BAR.longestLabel ? `${label.slice(0, BAR.longestLabel - 1)}…` : label;
    return markup`<text x="${BAR.left - 10}" y="${y + 14}" text-anchor="end">${name}</text>
      <rect class="${(usage ? value > 1 : value < 0) ? 'loss' : 'gain'}" x="${start}" y="${y + 3}" width="${end - start}" height="${BAR.row - 6}"/>
      <text x="${WIDTH - 4}" y="${y + 14}" text-anchor="end">${usage ? `${fixed(100 * value, 0)}%` : compact(value)}</text>`;
  });
  const rule = at(usage ? 1 : 0);
  return picture(label, height, markup`${rows}<path class="rule" d="M${rule} 0V${height}"/>`);
}

function frame(
  x: ReturnType<typeof axis>,
  y: ReturnType<typeof axis>,
  showX: (tick: number) => string,
): Markup {
  return markup`${y.ticks.map(
    (
      tick,
    ) => markup`<path class="${tick === 0 ? 'rule' : 'grid'}" d="M${PLOT.left} ${y.at(tick)}H${PLOT.right}"/>
      <text x="${PLOT.left - 8}" y="${y.at(tick) + 4}" text-anchor="end">${compact(tick)}</text>`,
  )}${x.ticks.map((tick) => markup`<text x="${x.at(tick)}" y="${PLOT.bottom + 18}" text-anchor="middle">${showX(tick)}</text>`)}`;
}

function histogram({ values, marks }: ChartOf<'histogram'>, label: string): Markup {
  const x = axis(values, PLOT.left, PLOT.right);
  const counts = new Array<number>(BINS).fill(0);
  for (const value of values) counts[Math.min(Math.floor((BINS * (value - x.low)) / x.span), BINS - 1)]++;
  const y = axis(counts, PLOT.bottom, PLOT.top + 10);
  const width = (PLOT.right - PLOT.left) / BINS;
  const columns = counts.map(
    (count, i) =>
      markup`<rect class="${x.low + (x.span * (i + 0.5)) / BINS < 0 ? 'loss' : 'gain'}" x="${PLOT.left + i * width}" y="${y.at(count)}" width="${width - 1}" height="${PLOT.bottom - y.at(count)}"/>`,
  );
  const rules = marks.map(
    (
      { label, value },
      i,
    ) => markup`<path class="rule" stroke-dasharray="4 3" d="M${x.at(value)} ${20 - 16 * i}V${PLOT.bottom}"/>
      <text x="${x.at(value) + 5}" y="${30 - 16 * i}">${label} ${compact(-value)}</text>`,
  );
  return picture(
    `${label}: how many scenarios have each P&L`,
    PLOT.height,
    markup`${frame(x, y, compact)}${columns}${rules}`,
  );
}

function lines({ moves, lines }: ChartOf<'lines'>, label: string): Markup {
  const x = axis(moves, PLOT.left, PLOT.right);
  const y = axis(
    lines.flatMap(({ values }) => values),
    PLOT.bottom,
    PLOT.top,
  );
  const curves = lines.map(({ label, values }, i) => {
    const [colour, dashes] = LINES[i % LINES.length];
    const left = PLOT.left + (i * (PLOT.right - PLOT.left)) / Math.max(lines.length, 3);
    const path = values.map((value, j) => markup`${j === 0 ? 'M' : 'L'}${x.at(moves[j])} ${y.at(value)}`);
    return markup`<path fill="none" stroke="${colour}" stroke-width="2" stroke-dasharray="${dashes}" d="M${left} 10h24${path}"/>
      <text x="${left + 30}" y="14">${label}</text>`;
  });
  return picture(
    `${label}: P&L against spot`,
    PLOT.height,
    markup`${frame(x, y, (tick) => `${signed(100 * tick)}%`)}${curves}`,
  );
}

export function drawChart(chart: Chart, label: string): Markup {
  if (chart.kind === 'histogram') return histogram(chart, label);
  return chart.kind === 'lines' ? lines(chart, label) : bars(chart, label);
}
