export { previewScenario as run } from '../../engine/risk/scenarios/preview.ts';
