import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, scratchFolder, smiledesk } from '../support/smiledesk.js';

const scratch = scratchFolder();

it("the manual's example prints what the manual says", () => {
  const page = readFileSync(join(ROOT, 'docs/command-line.md'), 'utf8');
  for (const [, name, content] of page.matchAll(/^`([\w.]+)`:\n\n```\w+\n(.*?)```/gms))
    scratch.write(name, content);
  const [, command, printed] = /```console\n\$ smiledesk (.*?)\n(.*?)```/s.exec(page);
  expect(smiledesk(command.split(' '), { cwd: scratch.path }).stdout).toBe(printed);
});
