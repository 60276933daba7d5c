// Run as tests, these share the cores with the others instead of holding them up.
import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { ROOT } from '../support/smiledesk.js';

it.each(['lint', 'typecheck'])('npm run %s finds nothing', { timeout: 600_000 }, (script) => {
  const { status, stdout, stderr } = spawnSync(`npm run ${script}`, {
    cwd: ROOT,
    shell: true,
    encoding: 'utf8',
  });
  expect(status, stdout + stderr).toBe(0);
});
