// Times the engine beside native QuantLib, on one core. Arguments pick rows by name.
import { cpus } from 'node:os';
import { duration, pickRows, printTable } from './measure.js';
import { buildPeer, peerVersion } from './peer.js';
import { localVolAmericans, localVolBarriers, monteCarloSteps } from './rows/local-vol.js';
import { impliedVols, oneAmerican } from './rows/single-options.js';
import { stressGrid, stressGridWithDividends } from './rows/stress-grid.js';

/** What is timed, how, and the ratios that it must reach and aims for. */
const ROWS = {
  stress: ['American stress grid, a cell', stressGrid, 30, 100],
  dividends: ['The same with cash dividends', stressGridWithDividends, 300, 1000],
  american: ['One American, no reuse', oneAmerican, 1, 2],
  'local-american': ['Local-volatility American', localVolAmericans, 30, 100],
  'local-barrier': ['Local-volatility barrier', localVolBarriers, 30, 100],
  implied: ['Implied volatility, a quote', impliedVols, 2, 5],
  'monte-carlo': ['Monte Carlo, a path step', monteCarloSteps, 5, 20],
};

function describe({ steps, nodes, damping, tabulated }) {
  return `${steps} steps × ${nodes} nodes${damping ? ', damped' : ''}${tabulated ? ', tabulated' : ''}`;
}

buildPeer();
const lines = pickRows(ROWS).map(([title, measure, must, aim]) => {
  console.error(`${title}...`);
  const { ours, peer } = measure();
  console.error(`  ${duration(ours.seconds)} against ${duration(peer.seconds)}`);
  const ratio = peer.seconds / ours.seconds;
  return [
    title,
    ...[ours, peer].flatMap(({ seconds, error }) => [duration(seconds), error.toExponential(1)]),
    `${Number(ratio.toPrecision(3))}×`,
    `${must}× ${ratio >= must ? 'met' : 'MISSED'}`,
    `${aim}× ${ratio >= aim ? 'met' : 'missed'}`,
    peer.settings ? describe(peer.settings) : '',
  ];
});
console.log(
  `${cpus()[0].model}, Node ${process.versions.node}, QuantLib ${peerVersion}. Errors are the largest, over spot.\n`,
);
printTable([
  ['Work', 'Smiledesk', 'Error', 'QuantLib', 'Error', 'Ratio', 'Must', 'Aim', "QuantLib's grid"],
  ...lines,
]);
