import type { CALLS } from '../../contract/calls.ts';
import type { Resources } from '../resources.ts';
import { backtestService } from './backtest-service.ts';
import { bookService } from './book-service.ts';
import { deskService } from './desk-service.ts';
import { marketService } from './market-service.ts';
import { pricerService } from './pricer-service.ts';
import { reviewService } from './review-service.ts';
import type { Handlers } from './service.ts';
import { stressService } from './stress-service.ts';
import { workspaceService } from './workspace-service.ts';

export function createServices(resources: Resources): Handlers<typeof CALLS> {
  return {
    ...workspaceService(resources),
    ...marketService(resources),
    ...bookService(resources),
    ...pricerService(resources),
    ...backtestService(resources),
    ...stressService(resources),
    ...deskService(resources),
    ...reviewService(resources),
  };
}
