import { defineConfig } from 'vitest/config';
import { tallyReporter } from './scripts/tally-reporter.ts';

export default defineConfig(({ mode }) => ({
  test: {
    // `npm run test:long` runs the slow checks, and the kill test at its full length.
    include:
      mode === 'long' ? ['test/**/*.long.{js,ts}', 'test/main/kill.test.js'] : ['test/**/*.test.{js,ts}'],
    // Vitest would leave one of two cores idle.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    clearMocks: false,
    expect: { poll: { timeout: 60_000 } },
    reporters: ['default', tallyReporter],
  },
}));
