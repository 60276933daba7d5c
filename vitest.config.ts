import { defineConfig } from 'vitest/config';
import { tallyReporter } from './scripts/tally-reporter.ts';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{js,ts}'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    clearMocks: false,
    expect: { poll: { timeout: 60_000 } },
    reporters: ['default', tallyReporter],
  },
});
