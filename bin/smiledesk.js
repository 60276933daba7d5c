#!/usr/bin/env node
// Starts the command line on the Node that the package ships, since the system's may be too old for SQLite.
import { fork } from 'node:child_process';
import { existsSync } from 'node:fs';
import module, { createRequire } from 'node:module';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const NODE_MAJOR = 24;
const entry = new URL('../out/main/cli.js', import.meta.url);

function refuse(message) {
  console.error(`smiledesk: ${message}`);
  process.exit(1);
}

function packagedNode() {
  try {
    const require = createRequire(import.meta.url);
    const manifest = require.resolve('node/package.json');
    return join(dirname(manifest), require(manifest).bin.node);
  } catch {
    return undefined;
  }
}

if (!existsSync(entry)) refuse('the application is not built. Run "npm ci" in its folder.');

// Compiled code is kept until the next build, for the workers too. Where Node cannot write, it does without.
process.env.NODE_COMPILE_CACHE ??= fileURLToPath(new URL('../out/cache', import.meta.url));

if (Number.parseInt(process.versions.node) >= NODE_MAJOR) {
  module.enableCompileCache();
  await import(entry.href);
} else {
  const execPath = packagedNode();
  if (!execPath || !existsSync(execPath)) {
    refuse(
      `Node ${NODE_MAJOR} is missing. Where Smiledesk is installed, allow the install script of the "node" package, and run "npm rebuild node".`,
    );
  }
  // The channel that fork opens tells the child if this process is killed outright.
  const child = fork(fileURLToPath(entry), process.argv.slice(2), { execPath, execArgv: [] });
  // A Windows console signals the child itself, and `kill` there would end it before it could tidy up.
  const relay = (signal) => process.platform !== 'win32' && child.kill(signal);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, relay);
  child.on('exit', (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
}
