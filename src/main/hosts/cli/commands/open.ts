import type { Command } from 'commander';
import { spawn } from 'node:child_process';
import { InputError } from '../../../../engine/input-error.ts';
import { BUILT } from '../../../locations.ts';
import { printAside } from '../../../terminal.ts';
import { findElectron } from '../find-electron.ts';
import { onExit } from '../on-exit.ts';
import { startServing } from './serve.ts';

/** Resolves when the window closes, with the reason if it failed. */
function runWindow(binary: string): Promise<string | undefined> {
  // Editors' terminals set this, and it would make Electron behave as plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(binary, [BUILT.electron], { stdio: 'inherit', env });
  onExit(() => child.kill());
  return new Promise((resolve) => {
    child.on('error', (error) => resolve(`Electron did not start (${error.message})`));
    child.on('exit', (code, signal) =>
      resolve(code === 0 ? undefined : `Electron stopped (${code ?? signal})`),
    );
  });
}

export function addOpen(program: Command): void {
  program.allowExcessArguments().action(async () => {
    const [stray] = program.args;
    if (stray !== undefined)
      throw new InputError(`There is no command "${stray}". Run "smiledesk --help" for the list.`);
    const electron = findElectron();
    const obstacle = 'binary' in electron ? await runWindow(electron.binary) : electron.obstacle;
    if (obstacle === undefined) return;
    printAside(`${obstacle}, so Smiledesk is served to a browser instead.`);
    await startServing({});
  });
}
