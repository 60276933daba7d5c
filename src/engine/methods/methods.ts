import { InputError } from '../input-error.ts';
import { auto } from './auto.ts';
import type { Method } from './method.ts';
import { pde } from './pde/pde.ts';

const METHODS: Readonly<Record<string, Method>> = {
  auto,
  pde,
};

export const METHOD_NAMES: readonly string[] = Object.keys(METHODS);

export function methodNamed(name = 'auto'): Method {
  if (Object.hasOwn(METHODS, name)) return METHODS[name];
  throw new InputError(`There is no method "${name}". Choose from ${METHOD_NAMES.join(', ')}.`);
}
