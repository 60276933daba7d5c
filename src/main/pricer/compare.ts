import { accepted, type Figures, gapFrom, REFERENCE_METHOD, spreadOf } from '../../contract/comparison.ts';
import type {
  DynamicsPrice,
  MethodEntry,
  MethodPrice,
  Outline,
  PricingCase,
  Refusal,
} from '../../contract/pricer.ts';
import type { Control } from '../../contract/protocol.ts';
import { DYNAMICS_CATALOGUE } from '../../engine/dynamics/dynamics.ts';
import type { JobRunner } from '../jobs/jobs.ts';

type Gap = Partial<ReturnType<typeof gapFrom>>;

export interface Comparison extends Omit<Outline, 'methods'> {
  readonly id: string;
  readonly methods: readonly (Pick<MethodEntry, 'method' | 'model'> & ((MethodPrice & Gap) | Refusal))[];
  /** The last is named `flat`, and is left out of `spread`. */
  readonly dynamics: readonly ({ readonly dynamics: string } & (DynamicsPrice | Refusal))[];
  readonly spread?: Figures;
  /** For a barrier: every flat volatility that gives the reference method's price. */
  readonly impliedVols?: readonly number[];
}

/** One contract by each of `names` and the reference method, or by every method, and under each dynamics. */
export async function compareContract(
  runner: JobRunner,
  request: PricingCase,
  names: readonly string[] | undefined,
  control: Control,
): Promise<Comparison> {
  const { id, barrier } = request.position;
  const [outline] = await runner.run('outlineContract', [request]);
  if (!outline.live) return { id, ...outline, methods: [], dynamics: [] };
  const entries = outline.methods.filter(
    ({ method }) => method === REFERENCE_METHOD || (names?.includes(method) ?? true),
  );
  const rules = [...new Set([...DYNAMICS_CATALOGUE.map(({ name }) => name), request.dynamics])];
  const [prices, byRule, [flat], [implied]] = await Promise.all([
    runner.run(
      'priceByMethod',
      entries.map(({ method }) => ({ ...request, method })),
      control,
    ),
    runner.run(
      'priceByDynamics',
      rules.map((dynamics) => ({ ...request, dynamics })),
    ),
    runner.run('priceByDynamics', [{ ...request, flat: true }]),
    runner.run('impliedVols', barrier ? [request] : []),
  ]);
  const reference = accepted(prices[entries.findIndex(({ method }) => method === REFERENCE_METHOD)]);
  return {
    id,
    ...outline,
    methods: entries.map((entry, i) => {
      const price = accepted(prices[i]);
      return {
        method: entry.method,
        model: entry.model,
        ...prices[i],
        ...(price && reference && gapFrom(reference, entry, price)),
      };
    }),
    dynamics: [...rules.map((dynamics, i) => ({ dynamics, ...byRule[i] })), { dynamics: 'flat', ...flat }],
    spread: spreadOf(byRule.flatMap((each) => accepted(each) ?? [])),
    impliedVols: accepted(implied)?.vols,
  };
}
