import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Catalogue, Preferences, WORKSPACE_CALLS } from '../../contract/workspace.ts';
import { DEFAULT_DYNAMICS, DYNAMICS_CATALOGUE } from '../../engine/dynamics/dynamics.ts';
import { DEFAULT_SCENARIOS, NO_SHOCK } from '../../engine/risk/scenario.ts';
import { MODEL_CATALOGUE } from '../../engine/fitting/models/models.ts';
import { parseScenarioSet } from '../../formats/documents.ts';
import type { Resources } from '../resources.ts';
import { type Handlers, toSourceFile } from './service.ts';

const CATALOGUE: Catalogue = {
  dynamics: DYNAMICS_CATALOGUE,
  models: MODEL_CATALOGUE,
  defaultDynamics: DEFAULT_DYNAMICS,
  defaultScenarios: DEFAULT_SCENARIOS,
  noShock: NO_SHOCK,
};

async function withDraftFile<Result>(work: (path: string) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'smiledesk-'));
  try {
    return await work(join(folder, 'workspace.sqlite'));
  } finally {
    // A cancelled worker may hold the file for a moment more.
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

export function workspaceService({
  database,
  documents,
  preferences,
  runner,
}: Resources): Handlers<typeof WORKSPACE_CALLS> {
  return {
    openWorkspace: () => ({ catalogue: CATALOGUE, preferences: preferences.read() }),

    savePreferences({ scenarios, ...rest }) {
      const parsed = scenarios === undefined ? undefined : parseScenarioSet(scenarios, 'Scenarios');
      preferences.write({ ...(rest as Preferences), scenarios: parsed });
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

    exportWorkspace: (_, { signal }) =>
      withDraftFile(async (draft) => {
        const [base64] = await runner.run('exportWorkspace', [{ database: database.name, draft }], {
          signal,
        });
        return base64;
      }),

    importWorkspace: ({ file }, { signal }) =>
      withDraftFile(async (path) => {
        const copy = { name: file.name, path };
        await writeFile(path, toSourceFile(file).bytes);
        await runner.run('checkWorkspace', [copy], { signal });
        const [merged] = await runner.run('mergeWorkspace', [{ folder: dirname(database.name), copy }], {
          signal,
        });
        return merged;
      }),
  };
}
