import { EXIT_CODES } from './exit-codes.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/**
 * Runs `tidy` when the process ends, even by a signal, and returns a function that withdraws it.
 * Signals are heard only meanwhile, because a handler would have to wait for a calculation in this process.
 */
export function onExit(tidy: () => void): () => void {
  const leave = () => process.exit(EXIT_CODES.cancelled);
  process.once('exit', tidy);
  for (const signal of SIGNALS) process.on(signal, leave);
  return () => {
    process.off('exit', tidy);
    for (const signal of SIGNALS) process.off(signal, leave);
  };
}
