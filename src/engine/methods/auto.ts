import { isListed } from '../instruments/instrument.ts';
import { valueListed } from './listed/listed-value.ts';
import type { Method } from './method.ts';
import { pde } from './pde/pde.ts';

export const auto: Method = {
  description: "The market's convention for listed options, and the local-volatility PDE for the rest",
  value: (option, underlying, settings) =>
    isListed(option) ? valueListed(option, underlying, settings) : pde.value(option, underlying, settings),
};
