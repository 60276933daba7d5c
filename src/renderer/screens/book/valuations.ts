import { computed } from 'vue';
import type { Exposure, Valuation } from '../../../contract/book.ts';
import type { Position, PricedPosition } from '../../../contract/engine-data.ts';
import { call } from '../../api/call.ts';
import { useBook } from '../../state/book.ts';
import { useCalculation } from '../../state/calculation.ts';
import { useMarket } from '../../state/market.ts';

/** A line of the grid. Its figures are absent until they are known for its present terms. */
export interface BookRow {
  readonly id: string;
  readonly position?: Position;
  readonly unit?: PricedPosition;
  readonly exposure?: Exposure;
  readonly warnings?: readonly string[];
  readonly problem?: string;
}

function sumOf(rows: readonly BookRow[]): Exposure {
  const sum = (field: keyof Exposure) => rows.reduce((total, row) => total + (row.exposure?.[field] ?? 0), 0);
  return {
    value: sum('value'),
    delta: sum('delta'),
    gamma: sum('gamma'),
    vega: sum('vega'),
    theta: sum('theta'),
    rho: sum('rho'),
  };
}

/** Values the open book in the open market. An edit makes a new position, so only that one is priced again. */
export function useValuations(dynamics: () => string) {
  const [market, book] = [useMarket(), useBook()];
  const basis = computed(
    () =>
      market.data && { market: market.data, dynamics: dynamics(), known: new WeakMap<Position, Valuation>() },
  );

  const calculation = useCalculation(
    () => basis.value && book.data && { ...basis.value, book: book.data },
    async ({ market, dynamics, known, book }, control) => {
      // Which currency a position is converted from, and into, depends on the rest of the book.
      const currencies = new Set([market.fx, ...book.positions].flatMap((each) => each?.currency ?? []));
      const positions = book.positions.filter((position) => currencies.size > 1 || !known.has(position));
      if (positions.length === 0) return;
      const valuations = await call('valuePositions', { market, dynamics, book: { positions } }, control);
      positions.forEach((position, i) => known.set(position, valuations[i]));
    },
  );

  const rows = computed((): BookRow[] => {
    // A WeakMap is not reactive; a new result is the sign that it has grown.
    void calculation.result;
    return (book.data?.positions ?? []).map((position) => ({
      id: position.id,
      position,
      ...basis.value?.known.get(position),
    }));
  });
  const unpriced = computed(() => rows.value.filter((row) => row.problem !== undefined));
  /** Absent while any position is still being priced. */
  const total = computed(() =>
    book.data && rows.value.every((row) => row.exposure ?? row.problem) ? sumOf(rows.value) : undefined,
  );

  return { calculation, rows, unpriced, total };
}
