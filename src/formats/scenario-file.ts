import { InputError } from '../engine/input-error.ts';
import type { ScenarioSet } from '../engine/risk/scenario.ts';
import type { Template } from '../engine/risk/scenarios/templates.ts';
import { parseScenarioSource } from './documents.ts';
import { isJson, parseJson } from './json.ts';
import type { SourceFile } from './source-file.ts';
import { unpack } from './unpack.ts';

export async function readScenarioFile(file: SourceFile): Promise<ScenarioSet | Template> {
  const content = await unpack(file);
  if (!isJson(content)) {
    throw new InputError(
      `${file.name}: is not JSON. Write scenarios as {"scenarios": [...]} or {"grid": {...}}.`,
    );
  }
  return parseScenarioSource(parseJson(content), content.name);
}
