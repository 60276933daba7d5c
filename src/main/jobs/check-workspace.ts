export { checkCopy as run } from '../store/workspace-file.ts';
