export { lessonOf as run } from '../../engine/hedging/rules/lesson.ts';
