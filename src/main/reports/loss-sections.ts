import { signed } from '../../contract/numbers.ts';
import type {
  ExplainedTotal,
  LimitCheck,
  LimitOutcome,
  PnlExplain,
  Review,
  ReviewInputs,
  ValueAtRisk,
} from '../../contract/review.ts';
import { CAUSES } from '../../engine/risk/explain-pnl.ts';
import { REACH, USUAL_SCALE } from '../../engine/risk/reverse-stress.ts';
import { money, type Section, text } from './section.ts';
import { CAUSE_LABELS, describeLimit, describeTail, MOVE_LABELS } from '../../contract/review-text.ts';
import type { ScenarioSet } from '../../engine/risk/scenario.ts';

const percent = (share: number) => `${signed(100 * share).replace('+', '')}%`;

function describeStatus({ status, complete, empty }: LimitCheck): string {
  if (empty && status === 'within') return 'no positions';
  return status === 'breach'
    ? `BREACH${complete ? '' : ', incomplete'}`
    : status === 'unknown'
      ? 'unknown: incomplete'
      : status;
}

export function limitsSection(checks: readonly LimitOutcome[]): Section {
  return {
    name: 'Limits',
    note: 'Each is read under the dynamics that uses most of it. "Near" is from 80%.',
    columns: [...text('Limit', 'Status'), ...money('Reading', 'Allowed'), ['Used %', 1], ...text('Where')],
    rows: checks.map((check) => {
      if (check.status === 'unchecked')
        return [describeLimit(check.limit), 'NOT CHECKED', null, check.limit.limit, null, check.reason];
      const { limit, value, used, dynamics, scenario } = check;
      return [
        describeLimit(limit),
        describeStatus(check),
        value,
        limit.limit,
        100 * used,
        [scenario, dynamics].filter(Boolean).join('; '),
      ];
    }),
    alarms: checks.flatMap(({ status }, i) => (status === 'within' || status === 'near' ? [] : i)),
    chart: {
      kind: 'usage',
      bars: checks.flatMap((check) =>
        'used' in check ? { label: describeLimit(check.limit), value: check.used } : [],
      ),
    },
  };
}

export function explainSections(
  { from, dynamics, total, underlyings, positions }: PnlExplain,
  asOf: string,
): Section[] {
  const causes = CAUSES.filter(
    (cause) => cause !== 'currency' || positions.some(({ currency }) => currency !== 0),
  );
  const causeColumns = money(...causes.map((cause) => CAUSE_LABELS[cause]), 'P&L');
  const totals: [string, ExplainedTotal][] = [
    ...(underlyings.length > 1
      ? underlyings.map((each): [string, ExplainedTotal] => [each.underlying, each])
      : []),
    ['Book', total],
  ];
  return [
    {
      name: 'P&L explain',
      note: `From ${from} to ${asOf}, under ${dynamics}. Rates include yields and dividends, and the residual is the rest of the smile's change. Trades are the value that trades and settlements added, before the cash paid.`,
      columns: [...text('Underlying'), ...money('Opening'), ...causeColumns, ...money('Trades', 'Closing')],
      rows: totals.map(([name, each]) => [
        name,
        each.opening,
        ...causes.map((cause) => each[cause]),
        each.pnl,
        each.trades,
        each.closing,
      ]),
      chart: {
        kind: 'bars',
        bars: [
          ...causes.map((cause) => ({ label: CAUSE_LABELS[cause], value: total[cause] })),
          { label: 'P&L', value: total.pnl },
        ],
      },
    },
    {
      name: 'P&L by position',
      note: 'Largest first.',
      columns: [...text('Position'), ...causeColumns],
      rows: positions
        .toSorted((a, b) => Math.abs(b.pnl) - Math.abs(a.pnl))
        .map((each) => [each.id, ...causes.map((cause) => each[cause]), each.pnl]),
      shown: 10,
    },
  ];
}

function describeMoves({ scenarios = [], volMode, damping, betas = {} }: ScenarioSet): string {
  const [first] = scenarios;
  const proportional = (first?.volMode ?? volMode) === 'relative';
  const tied = Object.entries(betas).map(([name, beta]) => `${name} ${beta}`);
  return [
    first?.surface ? 'Whole surfaces move' : `Volatility moves in ${proportional ? 'proportion' : 'points'}`,
    damping ? `, damped by the power ${damping} of time.` : '.',
    tied.length > 0 ? ` Betas: ${tied.join(', ')}.` : '',
  ].join('');
}

export function valueAtRiskSections(risk: ValueAtRisk, moves: ScenarioSet): Section[] {
  const { dynamics, horizon = 1, outcomes, contributions, valueAtRisk, expectedShortfall } = risk;
  return [
    {
      name: 'Value at risk',
      note: `Losses at ${describeTail(risk)}, by full revaluation under ${dynamics} in ${outcomes.length} scenarios, from "${outcomes[0].scenario}" to "${outcomes.at(-1)?.scenario}". ${describeMoves(moves)} The positions add up to the book.`,
      columns: [...text('Position'), ...money('Value at risk', 'Expected shortfall')],
      rows: [
        ['Book', valueAtRisk, expectedShortfall],
        ...contributions.map((each) => [each.id, each.valueAtRisk, each.expectedShortfall]),
      ],
      shown: 11,
      chart: {
        kind: 'histogram',
        values: outcomes.map(({ pnl }) => pnl),
        marks: [
          { label: 'Value at risk', value: -valueAtRisk },
          { label: 'Expected shortfall', value: -expectedShortfall },
        ],
      },
    },
    {
      name: 'Worst days',
      note: horizon > 1 ? `Each is the move of the ${horizon} trading days up to that date.` : undefined,
      columns: [...text('Scenario'), ...money('P&L')],
      rows: outcomes.toSorted((a, b) => a.pnl - b.pnl).map(({ scenario, pnl }) => [scenario, pnl]),
      shown: 5,
    },
  ];
}

export function reverseSection(
  found: NonNullable<Review['reverse']>,
  { loss, scale = USUAL_SCALE, days = 0 }: NonNullable<ReviewInputs['reverse']>,
): Section {
  const kinds = Object.keys(MOVE_LABELS) as (keyof typeof MOVE_LABELS)[];
  return {
    name: 'Reverse stress',
    note:
      `The smallest moves that lose ${loss.toLocaleString('en-US')}${days > 0 ? ` over ${days} days` : ''}, with ${percent(scale.spot)} of spot as large as ${percent(scale.vol).slice(0, -1)} points of volatility. ` +
      `The search reaches from -${percent(REACH.spotDown)} to +${percent(REACH.spotUp)} of spot, and ${100 * REACH.vol} points.`,
    columns: [...text('Dynamics', 'Move'), ['Spot %', 2], ['Vol points', 2], ...money('P&L')],
    rows: found.flatMap((moves) =>
      kinds.map((kind) => {
        const move = moves[kind];
        return [
          moves.dynamics,
          MOVE_LABELS[kind],
          ...(move ? [100 * move.spot, 100 * move.vol, move.pnl] : [null, null, 'not reached']),
        ];
      }),
    ),
  };
}
