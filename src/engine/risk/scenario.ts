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

export const VOL_MODES = ['absolute', 'relative'] as const;
export type VolMode = (typeof VOL_MODES)[number];

/** How a shock's `vol` is applied. */
export interface VolStyle {
  /** Under `relative`, a `vol` of 0.5 raises every volatility by half of itself. */
  readonly volMode?: VolMode;
  /** Beyond 30 days, `vol` is scaled by (30 days / time to expiry) to this power. */
  readonly damping?: number;
  /** The volatility shocks were seen together with the move of spot, so the dynamics adds nothing to them. */
  readonly observed?: boolean;
}

/** `changes[i][j]` is added at `years[i]` to expiry, where ln(strike / spot) / √years is start + j × step. */
export interface SurfaceMove {
  readonly years: readonly number[];
  readonly start: number;
  readonly step: number;
  readonly changes: readonly (readonly number[])[];
}

/** All that happens to one underlying. */
export interface Move extends Shock, VolStyle {
  readonly surface?: SurfaceMove;
}

export interface Scenario extends Move {
  readonly name: string;
  /** An underlying's spot moves by its beta times `spot`. A beta that is not given is 1. */
  readonly betas?: Readonly<Record<string, number>>;
  /** Each field given here replaces the scenario's own, for that underlying. */
  readonly underlyings?: Readonly<Record<string, Partial<Omit<Move, 'days'>>>>;
  /** The share of its loss that counts towards a charge. Its P&L is not scaled. */
  readonly weight?: number;
}

/** Asks for a margin-like figure: the sum of each underlying's worst loss. */
export interface ChargeRule {
  /** The least charge for each unit of an option held. */
  readonly floor?: number;
  /** Leaves out the part of each loss that delta explains. */
  readonly netOfDelta?: boolean;
}

export const NO_SHOCK: Shock = { spot: 0, vol: 0, days: 0, skew: 0, curvature: 0, term: 0, rate: 0 };
const SHOCK_FIELDS = Object.keys(NO_SHOCK) as readonly (keyof Shock)[];

/** Scenarios as they are written to a file and stored: a list, every combination of a grid, or both. */
export interface ScenarioSet extends VolStyle, Pick<Scenario, 'betas'> {
  readonly scenarios?: readonly Partial<Scenario>[];
  readonly grid?: { readonly [Field in keyof Shock]?: readonly number[] };
  readonly charge?: ChargeRule;
  /** The trading days that each replayed move spans. It only labels the results. */
  readonly horizon?: number;
  /** What the set assumes. These are shown as warnings whenever it is run. */
  readonly notes?: readonly string[];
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

export function describeShock(shock: Shock & VolStyle): string {
  const parts = SHOCK_FIELDS.filter((field) => shock[field] !== 0).map((field) => {
    if (field === 'days') return `${shock.days}d`;
    const relative = field === 'spot' || (field === 'vol' && shock.volMode === 'relative');
    return `${field} ${signedPercent(shock[field])}${relative ? '%' : 'pt'}`;
  });
  return parts.join(', ') || 'no shock';
}

function gridShocks(grid: NonNullable<ScenarioSet['grid']>): Shock[] {
  const axes = SHOCK_FIELDS.map((field) => ({ field, sizes: grid[field] ?? [0] })).reverse();
  return Array.from({ length: axes.reduce((count, { sizes }) => count * sizes.length, 1) }, (_, place) => {
    const shock = { ...NO_SHOCK };
    for (const { field, sizes } of axes) {
      shock[field] = sizes[place % sizes.length];
      place = Math.floor(place / sizes.length);
    }
    return shock;
  });
}

function describeScenario(scenario: Omit<Scenario, 'name'>): string {
  const own = Object.entries(scenario.underlyings ?? {}).map(
    ([name, move]) => `${name}: ${describeShock({ ...scenario, ...move })}`,
  );
  const general = describeShock(scenario);
  return [...(own.length > 0 && general === describeShock(NO_SHOCK) ? [] : [general]), ...own].join('; ');
}

/** The listed scenarios, then the grid's, with spot varying slowest. Each inherits the set's style and betas. */
export function expandShocks(set: ScenarioSet): (Omit<Scenario, 'name'> & { readonly name?: string })[] {
  const { scenarios = [], grid, volMode, damping, observed, betas } = set;
  const stated = (fields: Partial<Scenario>): Partial<Scenario> =>
    Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
  const inherited = { ...NO_SHOCK, ...stated({ volMode, damping, observed, betas }) };
  return [...scenarios.map(stated), ...(grid ? gridShocks(grid) : [])].map((own) => ({
    ...inherited,
    ...own,
  }));
}

/** The same, each with a name. */
export function expandScenarios(set: ScenarioSet): Scenario[] {
  return expandShocks(set).map((shock) => ({ name: shock.name ?? describeScenario(shock), ...shock }));
}

/** A large beta must not take spot to zero or below. */
export const DEEPEST_FALL = -0.99;

/** What a scenario does to one underlying. */
export function moveOf(scenario: Omit<Scenario, 'name'>, underlying: string): Move {
  const { betas, underlyings } = scenario;
  const own = underlyings && Object.hasOwn(underlyings, underlying) ? underlyings[underlying] : undefined;
  if (!betas || !Object.hasOwn(betas, underlying)) return own ? { ...scenario, ...own } : scenario;
  return { ...scenario, spot: Math.max(betas[underlying] * scenario.spot, DEEPEST_FALL), ...own };
}
