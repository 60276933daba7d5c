import { computed } from 'vue';
import type { Exposure, MarkDistance } from '../../../contract/book.ts';
import type { Position, PricedPosition } from '../../../contract/engine-data.ts';
import { call } from '../../api/call.ts';
import { useCalculation } from '../../state/calculation.ts';
import type { Currencies } from '../../state/currencies.ts';
import type { Ledger } from '../../state/trades.ts';
import { sum } from '../../values/lists.ts';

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
  const unpriced = rows.filter((row) => row.problem !== undefined).length;
  const total = { id: label, sum: { label, count: rows.length, unpriced } };
  if (!rows.every((row) => row.exposure ?? row.problem)) return total;
  const add = (read: (row: BookRow) => number | undefined) => sum(rows.map((row) => read(row) ?? 0));
  const of = (field: keyof Exposure) => add((row) => row.exposure?.[field]);
  return {
    ...total,
    exposure: {
      value: of('value'),
      delta: of('delta'),
      gamma: of('gamma'),
      vega: of('vega'),
      theta: of('theta'),
      rho: of('rho'),
    },
    ...(rows.some((row) => row.fromMark) && { fromMark: { gap: add((row) => row.fromMark?.gap) } }),
  };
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
