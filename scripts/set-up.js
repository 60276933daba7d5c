// Makes a checkout ready to run: packages, a fresh build, and any extra named on the command line.
// It is plain JavaScript because on a fresh clone it runs under the system's Node.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { findChromium } from './find-chromium.js';

function run(command) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, { shell: true, stdio: 'inherit', env }).status === 0;
}

function readJson(path) {
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
}

function packagesAreCurrent() {
  const { packages } = readJson('package-lock.json');
  return Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies })
    .map((name) => `node_modules/${name}`)
    .every((folder) => readJson(`${folder}/package.json`)?.version === packages[folder].version);
}

const EXTRAS = {
  /** A failed download is not fatal: the application then opens in a browser, and says why. */
  electron() {
    const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
    if (hasDisplay && !existsSync('node_modules/electron/path.txt'))
      run('node node_modules/electron/install.js');
  },

  chromium() {
    if (findChromium()) return;
    if (existsSync('/usr/bin/apt-get')) {
      const aptGet = process.getuid() === 0 ? 'apt-get' : 'sudo -n apt-get';
      run(`${aptGet} update -qq`);
      run(`${aptGet} install -qq -y --no-install-recommends chromium`);
    }
    if (!findChromium() && !run('npx playwright-core install chromium')) {
      console.error('The screen tests need Chromium or Chrome. Install one, or set CHROMIUM to its path.');
      process.exit(1);
    }
  },
};

// Installing also builds, through the `prepare` script.
const ready = run(
  packagesAreCurrent() ? 'npm run build' : 'npm install --no-save --include=dev --no-audit --no-fund',
);
if (!ready) process.exit(1);
EXTRAS[process.argv[2]]?.();
