import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { DeskCatalogue } from '../../contract/desk.ts';
import type { DocumentKind } from '../../contract/documents.ts';
import type { Preferences } from '../../contract/workspace.ts';
import { call } from '../api/call.ts';
import { useBook } from './book.ts';
import { useWorkspace } from './workspace.ts';

const USUAL_VALUE_AT_RISK: Required<Preferences>['valueAtRisk'] = {
  confidence: 0.99,
  window: 500,
  horizon: 1,
  volMode: 'relative',
};

/** Keeps its value while its content is the same, so that nothing is worked out again for a mere copy. */
export function stable<Value>(read: () => Value) {
  return computed<Value>((before) => {
    const now = read();
    return before !== undefined && JSON.stringify(before) === JSON.stringify(now) ? before : now;
  });
}

/** What the Morning, Risk, Stress and Scenarios screens share. */
export const useDesk = defineStore('desk', () => {
  const [workspace, book] = [useWorkspace(), useBook()];
  const { preferences } = workspace;

  const templates = shallowRef<DeskCatalogue['templates']>([]);
  void call('deskCatalogue', {}).then((catalogue) => (templates.value = catalogue.templates));

  const entryOf = (kind: DocumentKind, id?: number | null) =>
    workspace.entriesOf(kind).find((entry) => entry.id === id);
  const underlyings = stable(() => [...new Set(book.data?.positions.map(({ underlying }) => underlying))]);

  /** Those of the book's underlyings, if any is given. */
  const betas = stable(() => {
    const given = Object.entries(preferences.betas ?? {}).filter(([name]) =>
      underlyings.value.includes(name),
    );
    return given.length > 0 ? Object.fromEntries(given) : undefined;
  });

  /** Absent until both series are chosen. */
  const closes = stable(() => {
    const [index, volIndex] = [preferences.closes?.indexId, preferences.closes?.volIndexId].map((id) =>
      entryOf('closes', id),
    );
    return index && volIndex && { index, volIndex };
  });
  const valueAtRisk = computed(() => preferences.valueAtRisk ?? USUAL_VALUE_AT_RISK);

  function stressLabel(name: string): string {
    if (name === 'grid') return 'Spot by volatility';
    return templates.value.find(({ settings }) => settings.template === name)?.label ?? name;
  }

  return { templates, underlyings, betas, closes, valueAtRisk, entryOf, stressLabel };
});
