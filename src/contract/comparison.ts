// How prices are set side by side, on the Pricer screen and the command line alike.
import { fixed } from './numbers.ts';
import type { DynamicsPrice, MethodEntry, MethodPrice, Model, Refusal } from './pricer.ts';

/** It prices every contract, so the others are measured from it. */
export const REFERENCE_METHOD = 'pde';

/** Error estimates are meant to hold within this factor. */
const ERRORS_ALLOWED = 3;

export const MODEL_LABELS: Record<Model, string> = {
  'local-vol': 'Local vol',
  'strike-vol': 'Strike’s vol',
  dynamics: 'Dynamics',
};

export const DYNAMICS_FIGURES = [
  { field: 'price', name: 'Price', decimals: 4 },
  { field: 'delta', name: 'Delta', decimals: 4 },
  { field: 'gamma', name: 'Gamma', decimals: 6 },
  { field: 'vega', name: 'Vega/pt', decimals: 4 },
  { field: 'theta', name: 'Theta/day', decimals: 4 },
  { field: 'rho', name: 'Rho/pt', decimals: 4 },
] as const;
export type Figures = Record<(typeof DYNAMICS_FIGURES)[number]['field'], number>;

/** The result, unless it is a refusal or has not come. */
export function accepted<Result extends object>(outcome: Result | Refusal | undefined): Result | undefined {
  return outcome && !('refusal' in outcome) ? outcome : undefined;
}

export function refusalOf(outcome: object | undefined): string | undefined {
  return (outcome as Partial<Refusal> | undefined)?.refusal;
}

/** A method disagrees where it shares the reference's model, and their errors do not explain the gap. */
export function gapFrom(reference: MethodPrice, { comparable }: MethodEntry, { price, error }: MethodPrice) {
  const gap = price - reference.price;
  return { gap, disagrees: comparable && Math.abs(gap) > ERRORS_ALLOWED * (error + reference.error) };
}

/** The highest of each figure less the lowest. */
export function spreadOf(prices: readonly DynamicsPrice[]): Figures | undefined {
  if (prices.length < 2) return undefined;
  const spreads = DYNAMICS_FIGURES.map(({ field }) => {
    const values = prices.map((price) => price[field]);
    return [field, Math.max(...values) - Math.min(...values)];
  });
  return Object.fromEntries(spreads) as Figures;
}

export function describeError(error: number): string {
  if (error === 0) return '0';
  return error < 1e-4 ? error.toExponential(0) : fixed(error, 4);
}

export function describeVols(vols: readonly number[]): string {
  return vols.map((vol) => `${fixed(100 * vol, 2)}%`).join(' or ') || 'None';
}
