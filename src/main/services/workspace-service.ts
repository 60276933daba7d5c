import type { Catalogue, WORKSPACE_CALLS } from '../../contract/workspace.ts';
import { DEFAULT_DYNAMICS, DYNAMICS_CATALOGUE } from '../../engine/dynamics/dynamics.ts';
import { DEFAULT_SCENARIOS, NO_SHOCK } from '../../engine/risk/scenario.ts';
import { parseScenarioSet } from '../../formats/documents.ts';
import type { Handlers, Resources } from './service.ts';

const CATALOGUE: Catalogue = {
  dynamics: DYNAMICS_CATALOGUE,
  defaultDynamics: DEFAULT_DYNAMICS,
  defaultScenarios: DEFAULT_SCENARIOS,
  noShock: NO_SHOCK,
};

export function workspaceService({ documents, preferences }: Resources): Handlers<typeof WORKSPACE_CALLS> {
  return {
    openWorkspace: () => ({ catalogue: CATALOGUE, preferences: preferences.read() }),

    savePreferences({ scenarios, ...rest }) {
      const parsed = scenarios === undefined ? undefined : parseScenarioSet(scenarios, 'Scenarios');
      preferences.write({ ...rest, scenarios: parsed });
      return null;
    },

    listDocuments: () => documents.list(),

    openDocument: ({ id }) => documents.get(id),

    renameDocument({ id, name }) {
      documents.rename(id, name);
      return null;
    },

    deleteDocument({ id }) {
      documents.delete(id);
      return null;
    },
  };
}
