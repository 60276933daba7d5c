import type { ScenarioSet } from '../engine/risk/scenario.ts';
import type { Template } from '../engine/risk/scenarios/templates.ts';
import { parseScenarioSource } from './documents.ts';
import { readJsonFile } from './json.ts';
import type { SourceFile } from './source-file.ts';

export async function readScenarioFile(file: SourceFile): Promise<ScenarioSet | Template> {
  return parseScenarioSource(
    await readJsonFile(file, 'scenarios, {"scenarios": [...]} or {"grid": {...}},'),
    file.name,
  );
}
