import { isOption } from '../instruments/instrument.ts';
import { sum } from '../math/collections.ts';
import type { Holding } from './holdings.ts';
import type { Charge, UnderlyingCharge } from './results.ts';
import { type ChargeRule, moveOf, type Scenario } from './scenario.ts';

/** What the positions on one underlying make in each scenario, under one dynamics. */
export interface UnderlyingOutcome {
  readonly underlying: string;
  readonly holdings: readonly Holding[];
  readonly pnl: readonly number[];
  readonly cashDelta: number;
}

function chargeOn(
  outcome: UnderlyingOutcome,
  scenarios: readonly Scenario[],
  rule: ChargeRule,
): UnderlyingCharge {
  const { underlying, holdings, pnl, cashDelta } = outcome;
  const losses = scenarios.map((scenario, i) => {
    const linear = rule.netOfDelta ? cashDelta * moveOf(scenario, underlying).spot : 0;
    return (scenario.weight ?? 1) * (linear - pnl[i]);
  });
  const worst = losses.reduce((found, loss, i) => (loss > losses[found] ? i : found), 0);
  const loss = Math.max(losses[worst], 0);
  const options = holdings.filter(({ instrument }) => isOption(instrument));
  const floor = (rule.floor ?? 0) * sum(options.map(({ units }) => Math.abs(units)));
  return { underlying, scenario: scenarios[worst].name, loss, floor, charge: Math.max(loss, floor) };
}

/** Each underlying is charged its own worst loss: no gain on one offsets a loss on another. */
export function chargeOf(
  dynamics: string,
  outcomes: readonly UnderlyingOutcome[],
  scenarios: readonly Scenario[],
  rule: ChargeRule,
): Charge {
  const underlyings = outcomes.map((outcome) => chargeOn(outcome, scenarios, rule));
  return { dynamics, total: sum(underlyings.map(({ charge }) => charge)), underlyings };
}
