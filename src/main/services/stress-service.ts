import type { STRESS_CALLS } from '../../contract/stress.ts';
import { expandScenarios } from '../../engine/risk/scenario.ts';
import { editableScenarios } from '../../engine/risk/scenarios/templates.ts';
import { parseBook, parseMarket, parseScenarioSet } from '../../formats/documents.ts';
import { runStress } from '../analysis/run-stress.ts';
import type { Resources } from '../resources.ts';
import { type Handlers, nameFromFile, toSourceFile } from './service.ts';

function parseHoldings({ market, book }: { market: unknown; book: unknown }) {
  return { market: parseMarket(market, 'Market'), book: parseBook(book, 'Book') };
}

function parseInputs<Inputs extends Record<'market' | 'book' | 'scenarios', unknown>>(inputs: Inputs) {
  return { ...inputs, ...parseHoldings(inputs), scenarios: parseScenarioSet(inputs.scenarios, 'Scenarios') };
}

export function stressService({ documents, runner }: Resources): Handlers<typeof STRESS_CALLS> {
  return {
    stress: (inputs, control) => runStress(runner, parseInputs(inputs), control),

    async explainCell(input, control) {
      const [shock] = expandScenarios(parseScenarioSet({ scenarios: [input.shock] }, 'Scenario'));
      const request = { ...parseHoldings(input), shock, dynamics: input.dynamics };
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
      const report = await runStress(runner, inputs, control);
      return documents.add('run', name, { marketName, bookName, inputs, report });
    },
  };
}
