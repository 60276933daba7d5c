import type { z } from 'zod';
import { BACKTEST_CALLS } from './backtest.ts';
import { BOOK_CALLS } from './book.ts';
import { DESK_CALLS } from './desk.ts';
import { MARKET_CALLS } from './market.ts';
import { PRICER_CALLS } from './pricer.ts';
import { REVIEW_CALLS } from './review.ts';
import { STRESS_CALLS } from './stress.ts';
import { WORKSPACE_CALLS } from './workspace.ts';

export const CALLS = {
  ...WORKSPACE_CALLS,
  ...MARKET_CALLS,
  ...BOOK_CALLS,
  ...PRICER_CALLS,
  ...BACKTEST_CALLS,
  ...STRESS_CALLS,
  ...DESK_CALLS,
  ...REVIEW_CALLS,
};

export type CallName = keyof typeof CALLS;
export type CallInput<Name extends CallName> = z.input<(typeof CALLS)[Name]['input']>;
export type CallOutput<Name extends CallName> = Required<(typeof CALLS)[Name]>['output'];
