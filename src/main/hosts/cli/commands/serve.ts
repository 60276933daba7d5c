import type { Command } from 'commander';
import { BUILT, dataFolder } from '../../../locations.ts';
import { forkWorker } from '../../../pool/fork-worker.ts';
import { print, printAside } from '../../../terminal.ts';
import { onExit } from '../on-exit.ts';
import { numberThat } from '../options.ts';

const portNumber = numberThat(
  (port) => Number.isInteger(port) && port >= 0 && port <= 65_535,
  'from 0 to 65535',
);

export async function startServing({ port = 0, json }: { port?: number; json?: boolean }): Promise<void> {
  // Loaded here so that the other commands do not wait for SQLite.
  const { openApplication } = await import('../../../application.ts');
  const { serve } = await import('../../browser/server.ts');
  const application = openApplication(dataFolder(), forkWorker(BUILT.worker));
  onExit(application.close);
  const { address } = await serve(application.exchange, BUILT.page, port);
  print(json ? JSON.stringify({ address, warnings: [] }) : address);
  application.warmUp();
  printAside('Open that address in a browser. Press Ctrl+C to stop.');
}

export function addServe(program: Command): void {
  program
    .command('serve')
    .description('serve the application to a browser on this computer')
    .option('--port <number>', 'the port (default: any free one)', portNumber)
    .option('--json', 'print the address as JSON')
    .action(startServing);
}
