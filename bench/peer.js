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
  .filter(({ steps, nodes }) => steps * nodes <= 320_000)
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
 * `tolerance` of spot. If none does, the first variant on a large grid, which flatters the peer.
 */
export function tunePeer(engine, contracts, truths, tolerance, variants) {
  const run = (indices, settings) => {
    const { seconds, prices } = runPeer(
      engine,
      indices.map((i) => contracts[i]),
      settings,
    );
    const errors = indices.map((i, at) => largestError([prices[at]], [truths[i]], [contracts[i]]));
    const error = Math.max(...errors);
    return { seconds, error, settings, worst: indices[errors.indexOf(error)] };
  };
  const all = [...contracts.keys()];
  // Contracts that have failed before are tried first, which saves most of the search.
  const hard = new Set();
  let best;
  for (const variant of variants) {
    for (const size of SIZES) {
      const settings = { ...variant, ...size };
      if (best && size.steps * size.nodes > best.settings.steps * best.settings.nodes) break;
      if ([...hard].reverse().some((i) => run([i], settings).error > tolerance)) continue;
      const tried = run(all, settings);
      if (tried.error > tolerance) hard.add(tried.worst);
      else if (!best || tried.seconds < best.seconds) best = tried;
    }
  }
  return best ?? run(all, { ...variants[0], steps: 400, nodes: 800 });
}
