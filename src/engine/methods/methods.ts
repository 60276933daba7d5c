import { InputError } from '../input-error.ts';
import { baw } from './analytic/baw.ts';
import { closedForm } from './analytic/closed-form.ts';
import { auto } from './auto.ts';
import { explicitLattice, implicitLattice, lattice } from './lattice/fitted-lattice.ts';
import type { Method } from './method.ts';
import { monteCarlo } from './monte-carlo/monte-carlo.ts';
import { pde } from './pde/pde.ts';
import { psor } from './pde/psor.ts';
import { simplex } from './pde/simplex.ts';
import { replication } from './replication/replication.ts';
import { binomial, logBinomial } from './tree/binomial.ts';
import { impliedTree } from './tree/implied-tree.ts';
import { fixedProbabilityTrinomial, trinomial } from './tree/trinomial.ts';

const METHODS: Readonly<Record<string, Method>> = {
  auto,
  pde,
  simplex,
  psor,
  lattice,
  'lattice-implicit': implicitLattice,
  'lattice-explicit': explicitLattice,
  'implied-tree': impliedTree,
  trinomial,
  'trinomial-fixed-probability': fixedProbabilityTrinomial,
  binomial,
  'binomial-log': logBinomial,
  'monte-carlo': monteCarlo,
  replication,
  baw,
  'closed-form': closedForm,
};

export const METHOD_NAMES: readonly string[] = Object.keys(METHODS);

export function methodNamed(name = 'auto'): Method {
  if (Object.hasOwn(METHODS, name)) return METHODS[name];
  throw new InputError(`There is no method "${name}". Choose from ${METHOD_NAMES.join(', ')}.`);
}
