import type { Scenario, ScenarioSet } from '../../../contract/engine-data.ts';

export type Draft = Partial<Scenario>;

export const STARTER_SET: ScenarioSet = {
  scenarios: [
    { name: 'Sell-off', spot: -0.1, vol: 0.12, skew: 0.02, damping: 0.5 },
    { name: 'Rally', spot: 0.06, vol: -0.2, volMode: 'relative' },
    { name: 'Quiet week', days: 7 },
  ],
};

/** A listed scenario with all that it inherits from its set. */
export function inherited({ volMode, damping, observed, betas }: ScenarioSet, scenario: Draft): Draft {
  return { volMode, damping, observed, betas, ...scenario };
}

export function freeName(scenarios: readonly Draft[], wanted: string): string {
  let name = wanted;
  for (let copy = 2; scenarios.some((scenario) => scenario.name === name); copy++) name = `${wanted} ${copy}`;
  return name;
}

/** A record with one entry set, or taken out. It is absent once it is empty. */
export function withEntry<Value>(
  record: Readonly<Record<string, Value>> | undefined,
  key: string,
  value?: Value,
): Record<string, Value> | undefined {
  const others = Object.entries(record ?? {}).filter(([name]) => name !== key);
  const entries = value === undefined ? others : [...others, [key, value] as const];
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
