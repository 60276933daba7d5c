import { DYNAMICS_CATALOGUE, dynamicsNamed } from '../../dynamics/dynamics.ts';
import { InputError } from '../../input-error.ts';
import { hullWhite } from './hull-white.ts';
import { implied } from './implied.ts';
import { minimumVariance } from './minimum-variance.ts';
import { modelConsistent } from './model-consistent.ts';
import type { DeltaRule } from './rule.ts';
import { trailingSsr } from './trailing-ssr.ts';
import { underDynamics } from './under-dynamics.ts';

const RULES: readonly DeltaRule[] = [
  implied,
  ...DYNAMICS_CATALOGUE.map(({ name }) => underDynamics(dynamicsNamed(name))),
  modelConsistent,
  minimumVariance,
  hullWhite,
  trailingSsr,
];

export const RULE_CATALOGUE: readonly Omit<DeltaRule, 'on'>[] = RULES.map(({ on: _on, ...entry }) => entry);

function ruleNamed(name: string): DeltaRule {
  const rule = RULES.find((each) => each.name === name);
  if (rule) return rule;
  if (name.startsWith('ssr:')) return underDynamics(dynamicsNamed(name));
  throw new InputError(
    `There is no delta rule "${name}". Choose from ${RULES.map((each) => each.name).join(', ')}.`,
  );
}

/** `implied` always comes first, since the others are measured against it. Without names, it is every rule. */
export function rulesNamed(names?: readonly string[]): DeltaRule[] {
  const rules = names ? [implied, ...names.map(ruleNamed)] : RULES;
  return [...new Map(rules.map((rule) => [rule.name, rule])).values()];
}
