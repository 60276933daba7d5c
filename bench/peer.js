import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { largestError } from './measure.js';

const SOURCE = join(import.meta.dirname, 'quantlib.cpp');
const PROGRAM = join(import.meta.dirname, '.build', 'quantlib');
const FIELDS = [
  'sign',
  'spot',
  'strike',
  'rate',
  'dividendYield',
  'vol',
  'days',
  'dividendDay',
  'dividend',
  'barrier',
  'price',
];
/** Time steps and nodes to try, the cheapest first. */
const SIZES = [12, 25, 50, 100, 200, 400, 800, 1600, 3200]
  .flatMap((steps) => [50, 100, 200, 400, 800, 1600].map((nodes) => ({ steps, nodes })))
  .sort((a, b) => a.steps * (a.nodes + 30) - b.steps * (b.nodes + 30));

export let peerVersion;

export function buildPeer() {
  if (existsSync(PROGRAM) && statSync(PROGRAM).mtimeMs > statSync(SOURCE).mtimeMs) return;
  mkdirSync(dirname(PROGRAM), { recursive: true });
  console.error('Compiling the QuantLib peer...');
  try {
    execFileSync('c++', ['-O2', '-std=c++17', '-w', SOURCE, '-o', PROGRAM, '-lQuantLib'], { stdio: 'pipe' });
  } catch (error) {
    console.error(String(error.stderr ?? error.message).slice(0, 800));
    console.error(
      'The benchmark needs a C++ compiler and QuantLib. On Debian: apt install g++ libquantlib0-dev',
    );
    process.exit(1);
  }
}

export function runPeer(
  engine,
  contracts,
  { steps = 0, nodes = 0, damping = 0, tabulated = false, sabr = {} } = {},
) {
  const { alpha = 0, beta = 0, nu = 0, rho = 0 } = sabr;
  const lines = [
    [engine, steps, nodes, damping, Number(tabulated), alpha, beta, nu, rho],
    ...contracts.map((contract) => FIELDS.map((field) => contract[field] ?? 0)),
  ];
  const input = lines.map((line) => line.join(' ')).join('\n');
  const [version, seconds, ...prices] = execFileSync(PROGRAM, {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  }).split(' ');
  peerVersion = version;
  return { seconds: seconds / contracts.length, prices: prices.map(Number) };
}

/** QuantLib's high-precision scheme takes milliseconds a price, so it checks only the first few hundred. */
export function precisePrices(contracts) {
  return runPeer('precise', contracts.slice(0, 400)).prices;
}

/** The best of three runs. */
export function timePeer(...job) {
  return [1, 2, 3].map(() => runPeer(...job)).sort((a, b) => a.seconds - b.seconds)[0];
}

/**
 * The quickest finite-difference settings, among the sizes and `variants`, that price every contract within
 * `tolerance` of spot. If none does, the most accurate of those tried in full.
 */
export function tunePeer(engine, contracts, truths, tolerance, variants) {
  const errorOf = (i, price) => largestError([price], [truths[i]], [contracts[i]]);
  const runs = variants.map((variant) => {
    // Contracts that have failed a size are tried first on the next, which saves most of the search.
    const hard = [];
    for (const size of SIZES) {
      const settings = { ...variant, ...size };
      const isLast = size === SIZES.at(-1);
      const passes = (i, price) => errorOf(i, price) <= tolerance;
      const probe =
        hard.length > 0 &&
        !isLast &&
        runPeer(
          engine,
          hard.map((i) => contracts[i]),
          settings,
        );
      if (probe && !probe.prices.every((price, at) => passes(hard[at], price))) continue;
      const run = runPeer(engine, contracts, settings);
      const errors = run.prices.map((price, i) => errorOf(i, price));
      const error = Math.max(...errors);
      if (error <= tolerance || isLast) return { ...run, error, settings };
      hard.push(errors.indexOf(error));
    }
  });
  const accurate = runs.filter(({ error }) => error <= tolerance).sort((a, b) => a.seconds - b.seconds);
  return accurate[0] ?? runs.sort((a, b) => a.error - b.error)[0];
}
