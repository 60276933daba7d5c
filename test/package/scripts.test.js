import { expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };

const PORTABLE = ['npm', 'npx', 'node', 'vitest', 'electron-vite', 'eslint', 'tsc', 'vue-tsc', 'prettier'];

it.each(Object.entries(manifest.scripts))(
  'the script "%s" means the same to cmd.exe as to sh',
  (_, script) => {
    for (const command of script.split(' && ')) {
      expect(PORTABLE).toContain(command.split(' ')[0]);
      expect(command).toMatch(/^[\w@:=./ -]+$/);
    }
  },
);
