import type { Reporter, TestModule } from 'vitest/node';

/** Closes a test run with one plain line that any CI can read. */
export const tallyReporter: Reporter = {
  onTestRunEnd(modules: readonly TestModule[], unhandledErrors: readonly unknown[]) {
    const count = (state: 'passed' | 'failed') =>
      modules.flatMap((module) => [...module.children.allTests(state)]).length;
    // A file that fails to load, or in a hook, has no failed test to show for it.
    const brokenFiles = modules.filter(
      (module) => module.state() === 'failed' && module.children.allTests('failed').next().done,
    );
    const failed = count('failed') + brokenFiles.length + unhandledErrors.length;
    console.log(`${count('passed')} passed, ${failed} failed`);
  },
};
