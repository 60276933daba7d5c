import { ESLint } from 'eslint';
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
