import { computed } from 'vue';
import type { ScenarioSet } from '../../contract/engine-data.ts';
import { useWorkspace } from './workspace.ts';

/** What the Stress screen runs. Both are kept across restarts. */
export function useStressSettings() {
  const { preferences, catalogue, prefer } = useWorkspace();
  return {
    scenarios: computed({
      get: (): ScenarioSet => preferences.scenarios ?? catalogue.defaultScenarios,
      set: (scenarios) => prefer({ scenarios }),
    }),
    dynamics: computed({
      get: (): readonly string[] => preferences.stressDynamics ?? catalogue.defaultDynamics,
      set: (names) => prefer({ stressDynamics: [...names] }),
    }),
  };
}
