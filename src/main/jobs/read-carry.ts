export { readCarry as run } from '../market/read-carry.ts';
