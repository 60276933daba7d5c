// Keeps a database of the present format for the tests, with a document of each kind, written by the
// built application. Run it once after adding a migration.
import Sqlite from 'better-sqlite3';
import { join } from 'node:path';
import { callServer, ROOT, withFreshServer } from './built-app.js';

await withFreshServer(async (server, home) => {
  const call = (name, input) => callServer(server, name, input);
  const { preferences } = await call('openWorkspace');
  const { market } = (await call('openDocument', { id: preferences.marketId })).body;
  const { book } = (await call('openDocument', { id: preferences.bookId })).body;
  const scenarios = { grid: { spot: [-0.1, 0.1], vol: [0.02] } };
  const names = { marketName: 'S&P 500', bookName: 'Sample book' };
  const closes = 'date,close\n2024-03-01,100\n2024-03-04,101\n2024-03-05,99.5\n';

  await call('saveScenarios', { name: `Größe "€" '; drop table`, scenarios });
  await call('saveRun', {
    name: 'Run',
    ...names,
    inputs: { market, book, scenarios, dynamics: ['floating'] },
  });
  await call('savePreferences', { theme: 'dark', scenarios });
  await call('saveLimits', { name: 'Limits', limits: { limits: [{ measure: 'vega', limit: 1e6 }] } });
  await call('saveReview', { name: 'Review', inputs: { market, book, dynamics: ['floating'] } });
  await call('importCloses', {
    file: { name: 'Made up.csv', base64: btoa(closes) },
    options: { underlying: 'ABC' },
  });
  const { id: historyId } = await call('simulateHistory', { world: 'stochastic-vol', days: 3, seed: 1 });
  await call('saveBacktest', {
    name: 'Backtest',
    historyId,
    settings: { rules: ['implied'], spotFrom: 'quoted' },
  });
  await call('savePreferences', { historyId });
  await call('deleteDocument', { id: (await call('createBook', { name: 'Deleted', book })).id });

  const database = new Sqlite(join(home, 'smiledesk.sqlite'), { readonly: true });
  const format = database.pragma('user_version', { simple: true });
  // This refuses to overwrite, as it should: a kept database never changes.
  database.prepare('VACUUM INTO ?').run(join(ROOT, `test/main/databases/format-${format}.sqlite`));
  database.close();
});
