<script setup lang="ts">
import { computed } from 'vue';
import type { DocumentEntry } from '../../../contract/documents.ts';
import type { MarketExport } from '../../../contract/market.ts';
import { call } from '../../api/call.ts';
import { saveFile } from '../../api/files.ts';
import DocumentActions from '../../components/DocumentActions.vue';
import MenuButton from '../../components/MenuButton.vue';
import { useImports } from '../../state/imports.ts';
import { useMarket } from '../../state/market.ts';
import { useQuestions } from '../../state/questions.ts';
import { useTasks } from '../../state/tasks.ts';

const { entry } = defineProps<{ entry: DocumentEntry }>();
const imports = useImports();
const market = useMarket();
const { ask } = useQuestions();

async function save(format: MarketExport): Promise<void> {
  const name = format === 'rows' ? `${entry.name} rows.csv` : `${entry.name}.${format}`;
  await useTasks().run('Writing the file', async (control) =>
    saveFile({ name, base64: await call('exportMarket', { id: entry.id, format }, control) }),
  );
}

function removeUnderlying(): void {
  ask({
    title: `Remove ${market.underlying}`,
    text: `${market.underlying} will be taken out of "${entry.name}", with its edits.`,
    verb: 'Remove',
    act: () => market.change((shown) => call('removeUnderlying', shown)),
  });
}

const hasQuotes = computed(() => Object.values(market.document?.fits ?? {}).some(({ quoted }) => quoted));
const exports = computed(() => [
  { label: 'Surface, as CSV', run: () => save('csv') },
  { label: 'Workbook, as xlsx', run: () => save('xlsx') },
  { label: 'Market, as JSON', run: () => save('json') },
  { label: 'Every quote’s status, as CSV', disabled: !hasQuotes.value, run: () => save('rows') },
]);
const more = computed(() => [
  { label: 'Paste a table…', run: () => imports.paste('') },
  { label: 'Import with options…', run: () => imports.browse('market', { askFirst: true }) },
  { label: 'Load a yield curve…', run: () => imports.browse('curve') },
  { label: 'Load dividends…', run: () => imports.browse('dividends') },
  { label: 'Add an underlying…', run: () => imports.browse('underlying') },
  { label: `Remove ${market.underlying}…`, disabled: market.underlyings.length < 2, run: removeUnderlying },
]);
</script>

<template>
  <DocumentActions :entry="entry" />
  <MenuButton label="Export" :items="exports" />
  <MenuButton label="Data" :items="more" />
  <button class="primary" @click="imports.browse('market')">Import market…</button>
</template>
