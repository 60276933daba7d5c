// Installs the committed project as its users would, outside the checkout. It needs the npm registry.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { HULL_BOOK, HULL_MARKET, HULL_SHARES } from '../support/holdings.js';
import { NODES, pathWith } from '../support/nodes.js';
import { useChromium, userOf } from '../support/screens.js';
import { ROOT, scratchFolder, startServer } from '../support/smiledesk.js';

const INSTALL_MS = 1_200_000;
const scratch = scratchFolder();
const { newPage } = useChromium();
const execute = promisify(execFile);

/** Without npm's own variables, which would tie a nested npm to this checkout. */
function envWith(node) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_registry)|path$)/i.test(name),
  );
  return { ...Object.fromEntries(inherited), PATH: pathWith(node), NODE_ENV: undefined };
}

function npm(args, node, cwd) {
  const env = envWith(node);
  // On Windows npm is a batch file, which needs a shell, and a shell splits paths at their spaces.
  const shell = process.platform === 'win32';
  return execute('npm', shell ? args.map((arg) => `"${arg}"`) : args, {
    cwd,
    env,
    shell,
    maxBuffer: 2 ** 26,
  });
}

const clone = join(scratch.path, 'clone');
const sources = { 'a git URL': `git+${pathToFileURL(clone)}` };

beforeAll(async () => {
  await execute('git', ['clone', '--quiet', ROOT, clone]);
  await npm(['ci', '--no-audit'], NODES[0].path, clone);
  await npm(['pack', '--pack-destination', scratch.path], NODES[0].path, clone);
  sources['a tarball'] = join(
    scratch.path,
    readdirSync(scratch.path).find((name) => name.endsWith('.tgz')),
  );
}, INSTALL_MS);

// Elsewhere it would open a window.
it.runIf(process.platform === 'linux')(
  'npm start shows the example from a fresh clone',
  { timeout: INSTALL_MS },
  async () => {
    const cwd = join(scratch.path, 'fresh clone');
    await execute('git', ['clone', '--quiet', ROOT, cwd]);
    const env = {
      ...envWith(NODES[0].path),
      SMILEDESK_HOME: scratch.newFolder(),
      DISPLAY: '',
      WAYLAND_DISPLAY: '',
    };
    const start = spawn('npm', ['start'], { cwd, env, detached: true, stdio: ['ignore', 'pipe', 'inherit'] });
    const closed = once(start, 'close');
    onTestFinished(async () => {
      if (start.exitCode === null) process.kill(-start.pid, 'SIGINT');
      await closed;
    });
    let address;
    for await (address of createInterface(start.stdout)) if (address.startsWith('http://127.0.0.1')) break;
    start.stdout.resume();
    const page = await newPage();
    await page.goto(address);
    expect(await userOf(page).tile('Worst cell')).toMatch(/^-[\d,]+$/);
  },
);

describe.each(NODES)('under Node $major', ({ path: node }) => {
  describe.each(['a tarball', 'a git URL'])('installed from %s', (source) => {
    const project = scratch.newFolder();
    const launcher = join(project, 'node_modules/smiledesk/bin/smiledesk.js');
    const run = (args) => execute(node, args, { cwd: project });

    beforeAll(async () => {
      const files = { package: { private: true, type: 'module' }, market: HULL_MARKET, book: HULL_BOOK };
      for (const [name, content] of Object.entries(files))
        writeFileSync(join(project, `${name}.json`), JSON.stringify(content));
      await npm(['install', '--no-audit', sources[source]], node, project);
    }, INSTALL_MS);

    it('stresses a book, by its launcher and by its name', async () => {
      const args = 'stress --market market.json --book book.json --json'.split(' ');
      const { stdout } = await run([launcher, ...args]);
      const { results } = JSON.parse(stdout);
      expect(results).toHaveLength(21 * 11 * 3);
      for (const { spot, pnl } of results) expect(pnl).toBeCloseTo(HULL_SHARES * 42 * spot, 6);
      expect((await npm(['exec', '--no', '--', 'smiledesk', ...args], node, project)).stdout).toBe(stdout);
    });

    it('serves the screens', async () => {
      const server = await startServer(scratch.newFolder(), { node, launcher });
      onTestFinished(() => server.stop());
      const page = await newPage();
      await page.goto(server.address);
      expect(await userOf(page).tile('Worst cell')).toMatch(/^-[\d,]+$/);
    });

    it('is a library whose types need no other package', async () => {
      copyFileSync(join(import.meta.dirname, 'typed-caller.ts'), join(project, 'caller.ts'));
      const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
      await run([tsc, '--strict', '--module', 'nodenext', 'caller.ts']);
      expect(Number((await run(['caller.js'])).stdout)).toBeCloseTo(4.7594, 4);
    });
  });
});
