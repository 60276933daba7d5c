import { InputError } from '../../input-error.ts';
import { evenlySpaced } from '../../math/collections.ts';
import { tidyDecimal } from '../../math/decimals.ts';
import type { Scenario, ScenarioSet } from '../scenario.ts';
import { HISTORIC_DAYS } from './historic-days.ts';
import { indexMove, INDEX_MOVE_NOTE } from './replay.ts';

export const TIMS_CLASSES = ['large-index', 'index', 'stock'] as const;
export type TimsClass = (typeof TIMS_CLASSES)[number];

type ByUnderlying<Value> = Readonly<Record<string, Value>>;

interface Settings {
  tims: {
    readonly classes?: ByUnderlying<TimsClass>;
    /** The least charge for each unit of an option held. */
    readonly floor?: number;
  };
  span: {
    /** The scan range of spot, relative. `spotRanges` gives some underlyings their own. */
    readonly spotRange?: number;
    readonly spotRanges?: ByUnderlying<number>;
    readonly volRange?: number;
    /** The extreme moves are this many ranges, and this share of their loss counts. */
    readonly extremeRanges?: number;
    readonly extremeWeight?: number;
  };
  frtb: { readonly buckets?: ByUnderlying<number> };
  history: { readonly betas?: ByUnderlying<number>; readonly damping?: number };
}

export type TemplateName = keyof Settings;
type TemplateOf<Name extends TemplateName> = { readonly template: Name } & Settings[Name];

/** A named set and its settings, from which scenarios are built for a book's underlyings. */
export type Template = { [Name in TemplateName]: TemplateOf<Name> }[TemplateName];

const LARGE_INDICES = 'SPX XSP SPY IVV VOO OEX XEO DJX DIA'.split(' ');
const OTHER_INDICES = 'NDX XND QQQ RUT MRUT IWM SX5E DAX SMI CAC UKX NKY HSI NIFTY SENSEX'.split(' ');
const TIMS_RANGES: Record<TimsClass, readonly [number, number]> = {
  'large-index': [-0.08, 0.06],
  index: [-0.1, 0.1],
  stock: [-0.15, 0.15],
};
const TIMS_POINTS = 10;

/** The risk weights of buckets 1 to 13. */
export const FRTB_WEIGHTS = [0.55, 0.6, 0.45, 0.55, 0.3, 0.35, 0.4, 0.5, 0.7, 0.5, 0.7, 0.15, 0.25];
const FRTB_USUAL_BUCKETS: Record<TimsClass, number> = { 'large-index': 12, index: 13, stock: 11 };

const SPAN_STEPS = {
  '0': 0,
  '+1/3': 1 / 3,
  '-1/3': -1 / 3,
  '+2/3': 2 / 3,
  '-2/3': -2 / 3,
  '+1': 1,
  '-1': -1,
};

const DEFAULTS = {
  tims: { template: 'tims', classes: {}, floor: 0.375 },
  span: {
    template: 'span',
    spotRange: 0.1,
    spotRanges: {},
    volRange: 0.04,
    extremeRanges: 2,
    extremeWeight: 0.35,
  },
  frtb: { template: 'frtb', buckets: {} },
  history: { template: 'history', damping: 0.5 },
} as const satisfies { [Name in TemplateName]: TemplateOf<Name> };

export const TEMPLATE_CATALOGUE: readonly { label: string; description: string; settings: Template }[] = [
  {
    label: 'TIMS style',
    description: 'Ten spot moves by class of underlying, with a floor for each contract.',
    settings: DEFAULTS.tims,
  },
  {
    label: 'SPAN style',
    description: 'Thirds of a scan range with volatility up and down, and two extreme moves.',
    settings: DEFAULTS.span,
  },
  {
    label: 'FRTB curvature',
    description: "Spot up and down by each bucket's weight, charged net of delta.",
    settings: DEFAULTS.frtb,
  },
  {
    label: 'Historic days',
    description: 'Seven falls of the S&P 500, each with its move in VIX.',
    settings: DEFAULTS.history,
  },
];

export function isTemplateName(name: string): name is TemplateName {
  return Object.hasOwn(DEFAULTS, name);
}

function usualClass(name: string): TimsClass {
  if (LARGE_INDICES.includes(name)) return 'large-index';
  return OTHER_INDICES.includes(name) ? 'index' : 'stock';
}

/** Each underlying's setting, with a note of those that had to be assumed. */
function settle<Value extends string | number>(
  underlyings: readonly string[],
  field: string,
  given: ByUnderlying<Value>,
  usual: (name: string) => Value,
): { values: Map<string, Value>; notes: string[] } {
  const isGiven = (name: string) => Object.hasOwn(given, name);
  const assumed = Map.groupBy(
    underlyings.filter((name) => !isGiven(name)),
    usual,
  );
  const stray = Object.keys(given).filter((name) => !underlyings.includes(name));
  return {
    values: new Map(underlyings.map((name) => [name, isGiven(name) ? given[name] : usual(name)])),
    notes: [
      ...[...assumed].map(([value, names]) => `Assumed ${value} in "${field}" for ${names.join(', ')}.`),
      ...(stray.length > 0 ? [`"${field}" names ${stray.join(', ')}, which the book does not hold.`] : []),
    ],
  };
}

/** A scenario's spot moves. Its own is the first underlying's, and those that differ are listed. */
function spotMoves<Value>(
  values: ReadonlyMap<string, Value>,
  fallback: Value,
  spotOf: (value: Value) => number,
): Pick<Scenario, 'spot' | 'underlyings'> {
  const tidy = (value: Value) => tidyDecimal(spotOf(value));
  const [first = fallback] = values.values();
  const others = [...values].filter(([, value]) => tidy(value) !== tidy(first));
  const underlyings = Object.fromEntries(others.map(([name, value]) => [name, { spot: tidy(value) }]));
  return { spot: tidy(first), ...(others.length > 0 && { underlyings }) };
}

function unofficial(style: string): string {
  return `This set is a template in the style of ${style}. Its charge is not an official margin or capital figure.`;
}

function tims(template: TemplateOf<'tims'>, underlyings: readonly string[]): ScenarioSet {
  const { classes, floor } = { ...DEFAULTS.tims, ...template };
  const { values, notes } = settle<TimsClass>(underlyings, 'classes', classes, usualClass);
  return {
    scenarios: Array.from({ length: TIMS_POINTS }, (_, i) => ({
      name: `point ${i + 1}`,
      ...spotMoves(values, 'stock', (kind) => evenlySpaced(...TIMS_RANGES[kind], TIMS_POINTS)[i]),
    })),
    charge: { floor },
    notes: [unofficial('TIMS'), ...notes],
  };
}

function span(template: TemplateOf<'span'>, underlyings: readonly string[]): ScenarioSet {
  const { spotRange, spotRanges, volRange, extremeRanges, extremeWeight } = { ...DEFAULTS.span, ...template };
  const { values, notes } = settle<number>(underlyings, 'spotRanges', spotRanges, () => spotRange);
  const widest = Math.max(...values.values()) * Math.max(extremeRanges, 1);
  if (widest >= 1)
    throw new InputError(
      `The span set would move spot down by ${Math.round(100 * widest)}%. Narrow its ranges.`,
    );
  const scan = (ranges: number) => spotMoves(values, spotRange, (range) => ranges * range);
  const steps = Object.entries(SPAN_STEPS).flatMap(([label, ranges]) => [
    { name: `${label} range, vol up`, ...scan(ranges), vol: volRange },
    { name: `${label} range, vol down`, ...scan(ranges), vol: -volRange },
  ]);
  return {
    scenarios: [
      ...steps,
      { name: 'extreme up', ...scan(extremeRanges), weight: extremeWeight },
      { name: 'extreme down', ...scan(-extremeRanges), weight: extremeWeight },
    ],
    charge: {},
    notes: [unofficial('SPAN'), ...notes],
  };
}

function frtb({ buckets = {} }: TemplateOf<'frtb'>, underlyings: readonly string[]): ScenarioSet {
  const { values, notes } = settle(
    underlyings,
    'buckets',
    buckets,
    (name) => FRTB_USUAL_BUCKETS[usualClass(name)],
  );
  const shock = (sign: number) =>
    spotMoves(values, FRTB_USUAL_BUCKETS.stock, (bucket) => sign * FRTB_WEIGHTS[bucket - 1]);
  return {
    scenarios: [
      { name: 'curvature up', ...shock(1) },
      { name: 'curvature down', ...shock(-1) },
    ],
    charge: { netOfDelta: true },
    notes: [unofficial('FRTB equity curvature'), ...notes],
  };
}

function history(template: TemplateOf<'history'>): ScenarioSet {
  const { betas, damping } = { ...DEFAULTS.history, ...template };
  return {
    scenarios: HISTORIC_DAYS.map(({ date, spot, before, after }) =>
      indexMove(date, spot, before, after, 'absolute'),
    ),
    damping,
    ...(betas && { betas }),
    notes: [
      INDEX_MOVE_NOTE,
      ...(betas ? [] : ['Every underlying moves as the S&P 500 did. Give "betas" to change that.']),
    ],
  };
}

/** The scenarios that a template stands for. A plain set is returned as it is. */
export function scenariosFor(source: Template | ScenarioSet, underlyings: readonly string[]): ScenarioSet {
  if (!('template' in source)) return source;
  switch (source.template) {
    case 'tims':
      return tims(source, underlyings);
    case 'span':
      return span(source, underlyings);
    case 'frtb':
      return frtb(source, underlyings);
    case 'history':
      return history(source);
  }
}

/** The same, to be kept and edited. It may later meet another book, so it says which it was built for. */
export function editableScenarios(
  source: Template | ScenarioSet,
  underlyings: readonly string[],
): ScenarioSet {
  const set = scenariosFor(source, underlyings);
  if (!('template' in source) || source.template === 'history') return set;
  const scope =
    underlyings.length > 0
      ? `This set was built for ${underlyings.join(', ')}. Any other underlying moves as ${underlyings[0]} does.`
      : 'This set was built for no book, so every underlying moves as a single stock does.';
  return { ...set, notes: [...(set.notes ?? []), scope] };
}
