import type { DESK_CALLS } from '../../contract/desk.ts';
import { InputError } from '../../engine/input-error.ts';
import { STRATEGY_CATALOGUE } from '../../engine/instruments/strategies.ts';
import { replayCloses } from '../../engine/risk/scenarios/replay.ts';
import { editableScenarios, TEMPLATE_CATALOGUE } from '../../engine/risk/scenarios/templates.ts';
import { parseLimits, parseMarket, parseScenarioSet, parseScenarioSource } from '../../formats/documents.ts';
import { readJsonFile } from '../../formats/json.ts';
import { buildStrategy } from '../analysis/build-strategy.ts';
import { mergeDocuments } from '../market/market-document.ts';
import type { Resources } from '../resources.ts';
import { type Handlers, nameFromFile, toSourceFile } from './service.ts';

export function deskService({
  database,
  documents,
  histories,
  runner,
}: Resources): Handlers<typeof DESK_CALLS> {
  const marketsOf = (ids: readonly number[]) => ids.map((id) => documents.get(id, 'market').body);

  return {
    deskCatalogue: () => ({ templates: TEMPLATE_CATALOGUE, strategies: STRATEGY_CATALOGUE }),

    buildScenarios: ({ template, underlyings }) =>
      editableScenarios(parseScenarioSource(template, 'Template'), underlyings),

    async previewScenario(input, control) {
      const [scenario] = parseScenarioSet({ scenarios: [input.scenario] }, 'Scenario').scenarios ?? [];
      const request = { ...input, market: parseMarket(input.market, 'Market'), scenario };
      const [preview] = await runner.run('previewScenario', [request], control);
      return preview;
    },

    async replayMarkets({ marketIds }, control) {
      const [set] = await runner.run(
        'replayMarkets',
        [marketsOf(marketIds).map(({ market }) => market)],
        control,
      );
      return set;
    },

    async replayHistory({ historyId, from, to }, control) {
      const { name, body } = documents.get(historyId, 'history');
      const first = body.days.findIndex(({ date }) => date === from);
      if (first < 1)
        throw new InputError(
          `"${name}" needs the quotes of ${from} and of a day before it. Choose another day.`,
        );
      const days = body.days.slice(first - 1).filter(({ date }) => date <= to);
      const [set] = await runner.run(
        'replayMarkets',
        [days.map(({ key }) => histories.day(key).market)],
        control,
      );
      return body.simulation ? { ...set, notes: ['These moves are simulated.', ...(set.notes ?? [])] } : set;
    },

    async importCloses({ file, options }, control) {
      const [{ closes, warnings }] = await runner.run(
        'readCloses',
        [{ file: toSourceFile(file), options }],
        control,
      );
      return documents.add('closes', nameFromFile(file), { closes, warnings });
    },

    replayCloses({ indexId, volIndexId, ...replay }) {
      const [index, volIndex] = [indexId, volIndexId].map((id) => documents.get(id, 'closes'));
      const set = replayCloses({ ...replay, index: index.body.closes, volIndex: volIndex.body.closes });
      const warnings = [index, volIndex].flatMap(({ name, body }) =>
        body.warnings.map((warning) => `${name}: ${warning}`),
      );
      return { ...set, notes: [...warnings, ...(set.notes ?? [])] };
    },

    buildStrategy: ({ marketId, order }) => buildStrategy(documents.get(marketId, 'market').body, order),

    async importLimits({ file }) {
      const limits = parseLimits(await readJsonFile(toSourceFile(file), 'limits'), file.name);
      return documents.add('limits', nameFromFile(file), limits);
    },

    saveLimits({ id, name, limits }) {
      const body = parseLimits(limits, name);
      if (id === undefined) return documents.add('limits', name, body);
      const update = database.transaction(() => {
        documents.rename(id, name);
        documents.replace({ ...documents.get(id, 'limits'), body });
      });
      update.immediate();
      return documents.get(id, 'limits');
    },

    combineMarkets: ({ name, marketIds }) =>
      documents.add('market', name, mergeDocuments(marketsOf(marketIds))),

    setExchangeRates({ marketId, fx }) {
      const stored = documents.get(marketId, 'market');
      const market = parseMarket({ ...stored.body.market, fx }, stored.name);
      documents.replace({ ...stored, body: { ...stored.body, market } });
      return documents.get(marketId, 'market');
    },
  };
}
