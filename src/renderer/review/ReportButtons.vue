<script setup lang="ts">
import type { ReportFormat, ReviewInputs } from '../../contract/review.ts';
import { call } from '../api/call.ts';
import { saveFile } from '../api/files.ts';
import { useCommands } from '../state/commands.ts';
import { useTasks } from '../state/tasks.ts';

const REPORTS: readonly { format: ReportFormat; label: string; hint: string; keys?: string }[] = [
  { format: 'html', label: 'HTML', hint: 'One page with charts, to print or send', keys: 'CmdOrCtrl+P' },
  { format: 'xlsx', label: 'xlsx', hint: 'A sheet for each table, with every row', keys: 'CmdOrCtrl+E' },
  { format: 'csv', label: 'CSV', hint: 'The same tables, one under another' },
  { format: 'json', label: 'JSON', hint: 'All inputs and results, for "smiledesk rerun"' },
];

/** Absent while there is nothing up to date to report. */
const { source } = defineProps<{ source?: { id: number } | { inputs: ReviewInputs } }>();
const tasks = useTasks();

async function write(format: ReportFormat): Promise<void> {
  if (!source) return;
  const request = { ...source, format };
  await tasks.run('Writing the report', async (control) =>
    saveFile(await call('exportReview', request, control)),
  );
}

useCommands(() =>
  REPORTS.map(({ format, label, keys }) => ({
    menu: 'File',
    label: `Report as ${label}`,
    keys,
    disabled: !source,
    run: () => write(format),
  })),
);
</script>

<template>
  <div class="row" role="group" aria-label="Report">
    <button
      v-for="{ format, label, hint } in REPORTS"
      :key="format"
      :title="hint"
      :disabled="!source"
      @click="write(format)"
    >
      {{ label }}
    </button>
  </div>
</template>

<style scoped>
.row {
  flex: none;
  gap: 4px;
}
button {
  flex: auto;
  padding: 0 7px;
}
</style>
