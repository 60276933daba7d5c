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
const exports = computed(() => ({
  'Surface, as CSV': () => save('csv'),
  'Workbook, as xlsx': () => save('xlsx'),
  'Market, as JSON': () => save('json'),
  'Every quote’s status, as CSV': hasQuotes.value ? () => save('rows') : undefined,
}));
const more = computed(() => ({
  'Paste a table…': () => imports.paste(''),
  'Import with options…': () => imports.browse('market', { askFirst: true }),
  'Load a yield curve…': () => imports.browse('curve'),
  'Load dividends…': () => imports.browse('dividends'),
  'Add an underlying…': () => imports.browse('underlying'),
  [`Remove ${market.underlying}…`]: market.underlyings.length > 1 ? removeUnderlying : undefined,
}));
</script>

<template>
  <DocumentActions :entry="entry" />
  <MenuButton label="Export" :items="exports" />
  <MenuButton label="Data" :items="more" />
  <button class="primary" @click="imports.browse('market')">Import market…</button>
</template>
