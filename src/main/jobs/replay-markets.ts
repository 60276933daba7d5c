export { replayMarkets as run } from '../../engine/risk/scenarios/replay.ts';
