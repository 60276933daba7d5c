export { writeReport as run } from '../reports/write-report.ts';
