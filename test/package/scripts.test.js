import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { chromiumPlaces } from '../../scripts/find-chromium.js';
import { ROOT } from '../support/smiledesk.js';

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

it('every file can be checked out on Windows and macOS', () => {
  const paths = ['bench', 'bin', 'db', 'docs', 'scripts', 'src', 'test'].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((path) => join(folder, path).toLowerCase()),
  );
  const unfit = /[^\w./\\-]|(^|[/\\])(con|prn|aux|nul|com\d|lpt\d)([./\\]|$)/;
  expect(paths.filter((path, i) => unfit.test(path) || paths.indexOf(path) < i)).toEqual([]);
});

it.each([
  ['win32', { PROGRAMFILES: 'C:\\Programs' }, 'C:\\Programs\\Microsoft\\Edge\\Application\\msedge.exe'],
  ['darwin', {}, '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'],
  ['linux', { PATH: '/bin:/usr/bin' }, '/usr/bin/chromium'],
])('a browser is sought where %s keeps one', (platform, env, place) => {
  expect(chromiumPlaces({ platform, env })).toContain(place);
});

it('an installer is described for each system, with an icon that exists, under the MIT licence', () => {
  const read = (path) => readFileSync(join(ROOT, path), 'utf8');
  const systems = [...read('electron-builder.yml').matchAll(/^(\w+):\n {2}target: .+\n {2}icon: (.+)/gm)];
  expect(systems.map(([, system]) => system)).toEqual(['win', 'mac', 'linux']);
  for (const [, , icon] of systems) expect(read(icon)).toContain('<svg');
  expect([manifest.license, read('LICENSE')]).toEqual(['MIT', expect.stringMatching(/^MIT Licen[sc]e/)]);
});
