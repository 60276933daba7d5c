import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { MOST_FILE_BYTES } from '../../contract/protocol.ts';
import type { Catalogue, WORKSPACE_CALLS } from '../../contract/workspace.ts';
import { DEFAULT_DYNAMICS, DYNAMICS_CATALOGUE } from '../../engine/dynamics/dynamics.ts';
import { InputError } from '../../engine/input-error.ts';
import { DEFAULT_SCENARIOS, NO_SHOCK } from '../../engine/risk/scenario.ts';
import { MODEL_CATALOGUE } from '../../engine/fitting/models/models.ts';
import { parseScenarioSet } from '../../formats/documents.ts';
import type { Resources } from '../resources.ts';
import { exportWorkspace, importWorkspace, withTemporaryFile } from '../store/workspace-file.ts';
import { type Handlers, toSourceFile } from './service.ts';

const CATALOGUE: Catalogue = {
  dynamics: DYNAMICS_CATALOGUE,
  models: MODEL_CATALOGUE,
  defaultDynamics: DEFAULT_DYNAMICS,
  defaultScenarios: DEFAULT_SCENARIOS,
  noShock: NO_SHOCK,
};

export function workspaceService({
  database,
  documents,
  preferences,
}: Resources): Handlers<typeof WORKSPACE_CALLS> {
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

    listDeleted: () => documents.listDeleted(),

    restoreDocument: ({ id }) => documents.restore(id),

    emptyBin() {
      documents.emptyBin(0);
      return null;
    },

    exportWorkspace: () =>
      withTemporaryFile((path) => {
        exportWorkspace(database, path);
        if (statSync(path).size > MOST_FILE_BYTES)
          throw new InputError(
            'The workspace is too large to export here. Run "smiledesk workspace export FILE".',
          );
        return readFileSync(path, 'base64');
      }),

    importWorkspace: ({ file }) =>
      importWorkspace(database, file.name, (path) => writeFileSync(path, toSourceFile(file).bytes)),
  };
}
