import { _electron } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { findElectron } from '../../src/main/hosts/cli/find-electron.ts';
import { userOf } from '../support/screens.js';
import { ROOT, scratchFolder } from '../support/smiledesk.js';

const scratch = scratchFolder();

it('opens the example, stressed, in the real Electron', async ({ skip }) => {
  const { binary, obstacle } = findElectron();
  if (obstacle) skip(obstacle);
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  const app = await _electron.launch({
    executablePath: binary,
    args: [ROOT],
    env: { ...env, SMILEDESK_HOME: scratch.path },
  });
  onTestFinished(() => app.close());
  expect(await userOf(await app.firstWindow()).tile('Worst cell')).toMatch(/^-[\d,]+$/);
});
