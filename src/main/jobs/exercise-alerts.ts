export { exerciseAlerts as run } from '../../engine/risk/exercise-alerts.ts';
