import type { Control } from '../../contract/protocol.ts';
import type { StressInputs, StressReport } from '../../contract/stress.ts';
import type { StressRequest } from '../../engine/risk/results.ts';
import { mergeStress } from '../../engine/risk/stress.ts';
import { planStress } from '../../engine/risk/stress-plan.ts';
import type { JobRunner } from '../jobs/jobs.ts';
import { summariseStress } from './summarise-stress.ts';

export async function runStress(
  runner: JobRunner,
  request: StressRequest & StressInputs,
  control?: Control,
): Promise<StressReport> {
  const plan = planStress(request);
  return summariseStress(mergeStress(plan, await runner.run('stressPart', plan.parts, control)));
}
