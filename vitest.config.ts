import { defineConfig } from 'vitest/config';
import { tallyReporter } from './scripts/tally-reporter.ts';

const NUMERICS = 'test/{engine,formats}/**/*.test.{js,ts}';

/** They start in the order of their names, so the short tests come last and neither core is left idle. */
const USUAL = [
  { name: 'application', include: ['test/**/*.test.{js,ts}'], exclude: [NUMERICS, 'test/code/**'] },
  { name: 'code', include: ['test/code/*.test.js'] },
  // These mock nothing, so they can share a process and the code that it has optimised.
  { name: 'numerics', include: [NUMERICS], isolate: false },
];

/** `npm run test:long` runs the slow checks, and two of the usual ones at their full length. */
const LONG = [{ name: 'long', include: ['test/**/*.long.{js,ts}', 'test/**/{kill,shell-examples}.test.js'] }];

export default defineConfig(({ mode }) => ({
  test: {
    projects: (mode === 'long' ? LONG : USUAL).map((test) => ({ extends: true, mode, test })),
    // Vitest would leave one of two cores idle.
    maxWorkers: '100%',
    // Node runs these itself, since Vite's wrapping of each import slows the inner loops.
    server: { deps: { external: [/\/src\/(engine|formats)\//] } },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    clearMocks: false,
    expect: { poll: { timeout: 60_000 } },
    reporters: ['default', tallyReporter],
  },
}));
