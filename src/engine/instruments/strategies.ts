import { InputError } from '../input-error.ts';
import type { Right } from './position.ts';

/** A leg's quantity, right, the strike it uses, and whether it takes the far expiry. */
type Leg = readonly [quantity: number, right: Right, strike: number, far?: 'far'];

interface Strategy {
  readonly label: string;
  /** Where its rising strikes lie by default, in widths from spot. */
  readonly offsets: readonly number[];
  readonly legs: readonly Leg[];
  /** Whether it also holds the shares that one contract covers. */
  readonly withStock?: true;
}

// prettier-ignore
const STRATEGIES: Readonly<Record<string, Strategy>> = {
  'call-spread': { label: 'Call spread', offsets: [0, 1], legs: [[1, 'call', 0], [-1, 'call', 1]] },
  'put-spread': { label: 'Put spread', offsets: [-1, 0], legs: [[-1, 'put', 0], [1, 'put', 1]] },
  straddle: { label: 'Straddle', offsets: [0], legs: [[1, 'put', 0], [1, 'call', 0]] },
  strangle: { label: 'Strangle', offsets: [-1, 1], legs: [[1, 'put', 0], [1, 'call', 1]] },
  'risk-reversal': { label: 'Risk reversal', offsets: [-1, 1], legs: [[-1, 'put', 0], [1, 'call', 1]] },
  collar: { label: 'Collar, for shares held', offsets: [-1, 1], legs: [[1, 'put', 0], [-1, 'call', 1]] },
  'covered-call': { label: 'Covered call', offsets: [1], legs: [[-1, 'call', 0]], withStock: true },
  'protective-put': { label: 'Protective put', offsets: [-1], legs: [[1, 'put', 0]], withStock: true },
  butterfly: { label: 'Butterfly', offsets: [-1, 0, 1], legs: [[1, 'call', 0], [-2, 'call', 1], [1, 'call', 2]] },
  'iron-condor': { label: 'Iron condor', offsets: [-2, -1, 1, 2],
    legs: [[1, 'put', 0], [-1, 'put', 1], [-1, 'call', 2], [1, 'call', 3]] },
  calendar: { label: 'Calendar spread', offsets: [0], legs: [[-1, 'call', 0], [1, 'call', 0, 'far']] },
};

export const STRATEGY_CATALOGUE = Object.entries(STRATEGIES).map(([name, { label, offsets, legs }]) => ({
  name,
  label,
  strikes: offsets.length,
  expiries: legs.some((leg) => leg[3]) ? 2 : 1,
}));

export function strategyNamed(name: string): Strategy {
  if (Object.hasOwn(STRATEGIES, name)) return STRATEGIES[name];
  throw new InputError(`There is no strategy "${name}". Choose from ${Object.keys(STRATEGIES).join(', ')}.`);
}
