<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { fixed } from '../../../contract/numbers.ts';
import PanelCard from '../../components/PanelCard.vue';
import { type ExpiryRow, type Mark, midOf } from './expiry-rows.ts';
import { useRefit } from './refit.ts';

const STATUSES: Partial<Record<string, string>> = { inside: 'fitted', missed: 'missed by the fit' };

const { row, mark } = defineProps<{ row: ExpiryRow; mark?: Mark }>();
/** The strike to select, which need not be quoted. */
const strike = defineModel<number | ''>({ required: true });
const refit = useRefit();
const vol = ref<number | ''>('');
const isEdited = computed(() => mark?.status === 'excluded' || mark?.status === 'overridden');
const inPercent = (value: number) => `${fixed(100 * value, 2)}%`;

watch(
  () => mark,
  () => (vol.value = mark ? Number((100 * (isEdited.value ? mark.fittedVol : midOf(mark))).toFixed(2)) : ''),
  { immediate: true },
);

async function override(): Promise<void> {
  if (row.series && strike.value && vol.value)
    await refit.override({ ...row.series, strike: strike.value }, vol.value / 100);
}
</script>

<template>
  <PanelCard
    :title="mark ? `${mark.point.strike} ${mark.point.right ?? 'strike'}` : 'Edit a point'"
    :note="mark && `${STATUSES[mark.status] ?? mark.status}${mark.prices ? ` · row ${mark.prices.row}` : ''}`"
    aria-label="Edit a point"
  >
    <template #tools>
      <button v-if="mark && isEdited" @click="refit.restore(mark.point)">Restore</button>
      <button v-else-if="mark" @click="refit.exclude(mark.point)">Exclude</button>
    </template>
    <div class="padded stack fill">
      <table v-if="mark" class="figures">
        <thead>
          <tr>
            <th>{{ mark.prices ? `Bid ${fixed(mark.prices.bid, 2)}` : 'Table' }}</th>
            <th>Fit</th>
            <th v-if="mark.prices">Ask {{ fixed(mark.prices.ask, 2) }}</th>
          </tr>
        </thead>
        <tbody>
          <tr>
            <td>{{ inPercent(mark.bidVol) }}</td>
            <td :class="{ loss: mark.status === 'missed' }">{{ inPercent(mark.fittedVol) }}</td>
            <td v-if="mark.prices">{{ inPercent(mark.askVol) }}</td>
          </tr>
        </tbody>
      </table>
      <p v-else class="muted">Click the smile to exclude a point, or give any strike your own volatility.</p>
      <form class="row" @submit.prevent="override">
        <label
          >Strike <input v-model="strike" class="field" type="number" step="any" min="0" required
        /></label>
        <label
          >Vol, % <input v-model="vol" class="field" type="number" step="any" min="1" max="1000" required
        /></label>
        <button>Override</button>
      </form>
    </div>
  </PanelCard>
</template>

<style scoped>
form {
  align-items: end;
  margin-top: auto;
}
label {
  display: grid;
  flex: 1;
  gap: 2px;
  color: var(--muted);
  font-size: 11px;
}
input {
  width: 100%;
  color: var(--text);
  font-size: 12px;
}
</style>
