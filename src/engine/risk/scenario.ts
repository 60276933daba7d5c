/** One move of the market. Every field is a change from today, so zero means none. */
export interface Shock {
  /** Relative: −0.1 is a fall of 10%. */
  readonly spot: number;
  /** Added to every volatility. */
  readonly vol: number;
  /** Calendar days that pass. */
  readonly days: number;
  /** Added about 10% below spot, and taken off about 10% above it. */
  readonly skew: number;
  /** Added about 10% either side of spot. */
  readonly curvature: number;
  /** Added at the shortest expiries, and fading by a factor of e every six months. */
  readonly term: number;
  /** Added to every zero rate. */
  readonly rate: number;
}

export interface Scenario extends Shock {
  readonly name: string;
}

export const NO_SHOCK: Shock = { spot: 0, vol: 0, days: 0, skew: 0, curvature: 0, term: 0, rate: 0 };
export const SHOCK_FIELDS = Object.keys(NO_SHOCK) as readonly (keyof Shock)[];

/** Scenarios as they are written to a file and stored: a list, every combination of a grid, or both. */
export interface ScenarioSet {
  readonly scenarios?: readonly Partial<Scenario>[];
  readonly grid?: { readonly [Field in keyof Shock]?: readonly number[] };
}

/** Dividing whole numbers keeps each step the decimal that a reader expects. */
function percentSteps(each: number, step: number): number[] {
  return Array.from({ length: 2 * each + 1 }, (_, i) => ((i - each) * step) / 100);
}

export const DEFAULT_SCENARIOS: ScenarioSet = {
  grid: { spot: percentSteps(10, 2), vol: percentSteps(5, 2), days: [0] },
};

function signedPercent(value: number): string {
  return `${value > 0 ? '+' : ''}${Number((value * 100).toPrecision(10))}`;
}

export function describeShock(shock: Shock): string {
  const parts = SHOCK_FIELDS.filter((field) => shock[field] !== 0).map((field) => {
    if (field === 'days') return `${shock.days}d`;
    return `${field} ${signedPercent(shock[field])}${field === 'spot' ? '%' : 'pt'}`;
  });
  return parts.join(', ') || 'no shock';
}

function gridShocks(grid: NonNullable<ScenarioSet['grid']>): Shock[] {
  return SHOCK_FIELDS.reduce(
    (shocks, field) =>
      shocks.flatMap((shock) => (grid[field] ?? [0]).map((size) => ({ ...shock, [field]: size }))),
    [NO_SHOCK],
  );
}

/** The listed scenarios, then the grid's, with spot varying slowest. */
export function expandScenarios(set: ScenarioSet): Scenario[] {
  const given: Partial<Scenario>[] = [...(set.scenarios ?? []), ...(set.grid ? gridShocks(set.grid) : [])];
  return given.map((scenario) => {
    const shock = { ...NO_SHOCK };
    for (const field of SHOCK_FIELDS) shock[field] = scenario[field] ?? 0;
    return { name: scenario.name ?? describeShock(shock), ...shock };
  });
}
