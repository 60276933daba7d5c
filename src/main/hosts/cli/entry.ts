import { Command, CommanderError } from 'commander';
import { description, version } from '../../../../package.json';
import { toFailure } from '../../failure.ts';
import { print, printAside } from '../../terminal.ts';
import { watchProcess } from '../../watch-process.ts';
import { addBacktest } from './commands/backtest.ts';
import { addCompare } from './commands/compare.ts';
import { addFit } from './commands/fit.ts';
import { addOpen } from './commands/open.ts';
import { addPapers } from './commands/papers.ts';
import { addPrice } from './commands/price.ts';
import { addReviews } from './commands/review.ts';
import { addScenarios } from './commands/scenarios.ts';
import { addServe } from './commands/serve.ts';
import { addSimulate } from './commands/simulate.ts';
import { addStability } from './commands/stability.ts';
import { addStrategy } from './commands/strategy.ts';
import { addStress } from './commands/stress.ts';
import { addWorkspace } from './commands/workspace.ts';
import { EXIT_CODES } from './exit-codes.ts';
import { refuseRepeats } from './repeats.ts';

const COMMANDS = [
  addServe,
  addFit,
  addStability,
  addPrice,
  addCompare,
  addPapers,
  addStress,
  addReviews,
  addScenarios,
  addStrategy,
  addBacktest,
  addSimulate,
  addWorkspace,
];

// The launcher's channel closes if the launcher is killed. It must not keep this process alive.
process.on('disconnect', () => process.exit(EXIT_CODES.cancelled));
process.channel?.unref();
if (process.channel) watchProcess();
// A reader such as `head` may leave early, which must not hide a breach.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? process.exitCode : 1),
);

const program = new Command('smiledesk')
  .description(description)
  .version(version)
  .exitOverride()
  .configureOutput({
    writeOut: (text) => print(text.trimEnd()),
    writeErr: (text) => printAside(text.trimEnd()),
  });
for (const add of COMMANDS) add(program);
// Last, or the commands would inherit its tolerance of stray arguments.
addOpen(program);
refuseRepeats(program);

program.parseAsync().catch((error: unknown) => {
  // Commander has already printed its message.
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_CODES.input;
    return;
  }
  const { code, message } = toFailure(error);
  printAside(`smiledesk: ${message}`);
  process.exitCode = EXIT_CODES[code === 'forgotten' ? 'internal' : code];
});
