import { ESLint } from 'eslint';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript-eslint';
import { expect, it } from 'vitest';
import { ROOT } from '../support/smiledesk.js';

const eslint = new ESLint({ cwd: ROOT, overrideConfig: ts.configs.disableTypeChecked });

it.each([
  ['renderer', "import { x } from '../engine/x.ts'", false],
  ['renderer', "import { x } from '../main/x.ts'", false],
  ['renderer', "import { x } from '../contract/x.ts'", true],
  ['contract', "import { x } from '../engine/x.ts'", false],
  ['contract', "import type { x } from '../engine/x.ts'", true],
  ['engine', "import { x } from 'node:fs'", false],
  ['engine', "import { x } from '../formats/x.ts'", false],
  ['engine/math', "import { x } from 'node:fs'", false],
  ['engine/surface/spline', "import { x } from '../../dynamics/x.ts'", false],
  ['engine/methods', "import type { x } from '../risk/x.ts'", false],
  ['engine/dynamics', "import { x } from '../methods/pde/pde.ts'", false],
  ['engine/fitting', "import { x } from '../dynamics/x.ts'", true],
  ['formats', "import { x } from 'electron'", false],
  ['main', "import { x } from '../renderer/x.ts'", false],
])('in src/%s, "%s" is allowed: %s', async (layer, code, allowed) => {
  const [{ messages }] = await eslint.lintText(`${code};\nexport type { x };`, {
    filePath: `src/${layer}/probe.ts`,
  });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(
    allowed ? [] : ['@typescript-eslint/no-restricted-imports'],
  );
});

it("the manual lists every one of the engine's folders, and each may import only those above it", async () => {
  const page = readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8');
  const section = /## The engine.*?\n## /s.exec(page)[0];
  const listed = [...section.matchAll(/^\| `(\w+)`/gm)].map(([, folder]) => folder);
  const present = readdirSync(join(ROOT, 'src/engine')).filter((name) => !name.includes('.'));
  expect(listed.toSorted()).toEqual(present.sort());
  const code = listed.map((folder) => `export * from '../${folder}/x.ts';`).join('\n');
  for (const [place, folder] of listed.entries()) {
    const [{ messages }] = await eslint.lintText(code, { filePath: `src/engine/${folder}/probe.ts` });
    expect(messages.map(({ line }) => listed[line - 1])).toEqual(listed.slice(place + 1));
  }
});
