import { americanBook } from '../rows/stress-grid.js';
import { spxFiles } from './spx.js';

export function commandWaits(bench) {
  const { market, book } = americanBook(5, { names: 1 }).request;
  const small = bench.command([
    'price',
    '--market',
    bench.write('small-market.json', market),
    '--book',
    bench.write('small.json', book),
  ]);
  const rows = [bench.wait('A small price command', small.seconds, 0.5)];
  const spx = spxFiles(bench);
  if (!spx) return rows;
  const stress = (positions, runs, market = spx.market) =>
    bench.command(['stress', '--market', market, '--book', positions, '--dynamics', 'local-vol'], runs)
      .seconds;
  return [
    ...rows,
    bench.wait('The fit command, on 13,500 SPX quotes', spx.fitSeconds, 1),
    bench.wait('The local-vol grid of 1,000 listed options', stress(spx.listed), 2),
    bench.wait('The same of 100 barriers and 20 Asians', stress(spx.exotic, 2), 10),
    bench.wait('The same, on the chain fitted by eSSVI', stress(spx.exotic, 2, spx.smoothMarket), 10),
    bench.wait('The same, with quarterly cash dividends', stress(spx.exotic, 1, spx.payingMarket), 10),
  ];
}
