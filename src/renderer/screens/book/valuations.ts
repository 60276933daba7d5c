import { computed } from 'vue';
import type { Exposure, MarkDistance } from '../../../contract/book.ts';
import type { Position, PricedPosition } from '../../../contract/engine-data.ts';
import { call } from '../../api/call.ts';
import { useCalculation } from '../../state/calculation.ts';
import type { Currencies } from '../../state/currencies.ts';
import type { Ledger } from '../../state/trades.ts';

/** A line of the grid. Its figures are absent until they are known for its present terms. */
export interface BookRow {
  readonly id: string;
  readonly position?: Position;
  readonly unit?: PricedPosition;
  readonly exposure?: Exposure;
  readonly fromMark?: MarkDistance;
  readonly warnings?: readonly string[];
  readonly problem?: string;
  /** Present on a row that sums others. */
  readonly sum?: { readonly label: string; readonly count: number; readonly unpriced: number };
  /** The group that it heads or belongs to. */
  readonly group?: string;
  readonly isOpen?: boolean;
}

/** Its figures are absent while any of `rows` is still being priced. */
export function sumOf(label: string, rows: readonly BookRow[]): BookRow {
  const exposure = { value: 0, delta: 0, gamma: 0, vega: 0, theta: 0, rho: 0 };
  let [unpriced, waiting] = [0, 0];
  let gap: number | undefined;
  // One pass, since a large book is summed again at every edit and at every key of the filter.
  for (const { exposure: own, fromMark, problem } of rows) {
    if (problem !== undefined) unpriced++;
    else if (!own) waiting++;
    else {
      exposure.value += own.value;
      exposure.delta += own.delta;
      exposure.gamma += own.gamma;
      exposure.vega += own.vega;
      exposure.theta += own.theta;
      exposure.rho += own.rho;
      if (fromMark) gap = (gap ?? 0) + fromMark.gap;
    }
  }
  const total = { id: label, sum: { label, count: rows.length, unpriced } };
  return waiting > 0 ? total : { ...total, exposure, fromMark: gap === undefined ? undefined : { gap } };
}

/** Values a ledger in the open market. An edit makes a new position, so only that one is priced again. */
export function useValuations(
  ledger: Ledger,
  currencies: () => Currencies | undefined,
  dynamics: () => string,
) {
  const basis = computed(() => {
    const settled = currencies();
    return settled && { ...settled, dynamics: dynamics(), known: new WeakMap<Position, BookRow>() };
  });

  const calculation = useCalculation(
    () => basis.value && ledger.positions && { ...basis.value, all: ledger.positions },
    async ({ market, bookOf, dynamics, known, all }, control) => {
      const positions = all.filter((position) => !known.has(position));
      if (positions.length === 0) return;
      const valuations = await call('valuePositions', { market, dynamics, book: bookOf(positions) }, control);
      positions.forEach((position, i) =>
        known.set(position, { id: position.id, position, ...valuations[i] }),
      );
    },
  );

  const rows = computed((): BookRow[] => {
    // A WeakMap is not reactive; a new result is the sign that it has grown.
    void calculation.result;
    const known = basis.value?.known;
    return (ledger.positions ?? []).map((position) => known?.get(position) ?? { id: position.id, position });
  });
  const total = computed(() => (ledger.positions ? sumOf('Total', rows.value) : { id: 'Total' }));

  return {
    calculation,
    get rows() {
      return rows.value;
    },
    get total(): BookRow {
      return total.value;
    },
  };
}

export type Valuations = ReturnType<typeof useValuations>;
