import type { Control } from '../../contract/protocol.ts';
import type { STRESS_CALLS, StressInputs, StressReport } from '../../contract/stress.ts';
import { InputError } from '../../engine/input-error.ts';
import { RecentCache } from '../../engine/recent-cache.ts';
import { withCurrencies } from '../../engine/risk/currencies.ts';
import { expandScenarios } from '../../engine/risk/scenario.ts';
import { editableScenarios } from '../../engine/risk/scenarios/templates.ts';
import { parseBook, parseMarket, parseScenarioSet } from '../../formats/documents.ts';
import { LiveStress } from '../analysis/live-stress.ts';
import { runStress } from '../analysis/run-stress.ts';
import { screenPositions } from '../analysis/screen-positions.ts';
import type { Resources } from '../resources.ts';
import { type Handlers, nameFromFile, toSourceFile } from './service.ts';

/** A slider names the same market and book again and again, and they need checking only once. */
function remembering<Value>(parse: (value: unknown) => Value): (value: unknown) => Value {
  const recent = new RecentCache<unknown, Value>(1);
  return (value) => recent.obtain(value, () => parse(value));
}

const marketFrom = remembering((value) => parseMarket(value, 'Market'));
const bookFrom = remembering((value) => parseBook(value, 'Book'));

function parseHoldings({ market, book }: { market: unknown; book: unknown }) {
  return { market: marketFrom(market), book: bookFrom(book) };
}

function parseInputs<Inputs extends Record<'market' | 'book' | 'scenarios', unknown>>(inputs: Inputs) {
  return { ...inputs, ...parseHoldings(inputs), scenarios: parseScenarioSet(inputs.scenarios, 'Scenarios') };
}

export function stressService({ documents, runner }: Resources): Handlers<typeof STRESS_CALLS> {
  const live = new LiveStress(runner);

  /** Where the book is refused, goes on with the positions that can be priced, and lists the rest. */
  async function withPriced<Inputs extends StressInputs>(
    inputs: Inputs,
    control: Control,
    stress: (inputs: Inputs) => Promise<StressReport>,
  ): Promise<StressReport> {
    try {
      return await stress(inputs);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // The totals stay in the whole book's currency.
      const settled = withCurrencies(inputs);
      const { book, unpriced } = await screenPositions(runner, settled, control);
      if (unpriced.length === 0 || book.positions.length === 0) throw error;
      return { ...(await stress({ ...settled, book })), unpriced };
    }
  }

  return {
    stress: (inputs, control) =>
      withPriced(parseInputs(inputs), control, (priced) => live.run(priced, control)),

    async explainCell(input, control) {
      const [shock] = expandScenarios(parseScenarioSet({ scenarios: [input.shock] }, 'Scenario'));
      const { market, book } = withCurrencies(parseHoldings(input));
      const without = new Set(input.without);
      const kept = { positions: book.positions.filter(({ id }) => !without.has(id)) };
      const request = { market, book: kept, shock, dynamics: input.dynamics };
      const [positions] = await runner.run('explainCell', [request], control);
      return positions;
    },

    async importScenarios({ file, underlyings = [] }, control) {
      const [source] = await runner.run('readScenarios', [toSourceFile(file)], control);
      return documents.add('scenarios', nameFromFile(file), editableScenarios(source, underlyings));
    },

    saveScenarios: ({ id, name, scenarios }) => {
      const body = parseScenarioSet(scenarios, name);
      if (id === undefined) return documents.add('scenarios', name, body);
      documents.replace({ ...documents.get(id, 'scenarios'), body });
      return documents.get(id, 'scenarios');
    },

    /** The result is worked out afresh, so that it cannot belong to other inputs than those saved with it. */
    async saveRun({ name, marketName, bookName, ...run }, control) {
      const inputs = parseInputs(run.inputs);
      const report = await withPriced(inputs, control, (priced) => runStress(runner, priced, control));
      return documents.add('run', name, { marketName, bookName, inputs, report });
    },
  };
}
