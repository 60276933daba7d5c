import type { ScenarioSet } from '../../contract/engine-data.ts';
import type { Template } from '../../contract/review.ts';
import { call } from '../api/call.ts';
import { useDesk } from './desk.ts';
import { useWorkspace } from './workspace.ts';

/** A named set's name, or a stored one's id. */
export type SetKey = string | number;

/** A set as it is kept, or the template that stands for it. */
export async function sourceOf(key: SetKey, betas = useDesk().betas): Promise<ScenarioSet | Template> {
  const workspace = useWorkspace();
  if (typeof key === 'number') return (await workspace.read<'scenarios'>(key)).body;
  if (key === 'grid') return workspace.catalogue.defaultScenarios;
  return { template: key, ...(key === 'history' && betas && { betas }) } as Template;
}

export function buildSet(template: Template): Promise<ScenarioSet> {
  return call('buildScenarios', { template, underlyings: useDesk().underlyings });
}

/** A set's scenarios, for the open book. */
export async function openSet(key: SetKey): Promise<ScenarioSet> {
  const source = await sourceOf(key);
  return 'template' in source ? buildSet(source) : source;
}
