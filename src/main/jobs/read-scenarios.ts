export { readScenarioFile as run } from '../../formats/scenario-file.ts';
