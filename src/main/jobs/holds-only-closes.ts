export { holdsOnlyCloses as run } from '../../formats/chain-history.ts';
