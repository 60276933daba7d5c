<script setup lang="ts">
import { ref } from 'vue';
import type { ScenarioSet } from '../../../contract/engine-data.ts';
import type { Control } from '../../../contract/protocol.ts';
import { call } from '../../api/call.ts';
import FormDialog from '../../components/FormDialog.vue';
import SegmentedChoice from '../../components/SegmentedChoice.vue';
import ClosesChoice from '../../review/ClosesChoice.vue';
import { useDesk } from '../../state/desk.ts';
import { useHistory } from '../../state/history.ts';
import { useMarket } from '../../state/market.ts';
import { VOL_MODES } from '../../components/shock-controls.ts';
import HistoryDays from './HistoryDays.vue';

const SOURCES = { closes: 'From daily closes', history: 'From a history', markets: 'From stored markets' };

const emit = defineEmits<{ replay: [name: string, set: ScenarioSet] }>();
const [desk, market, history] = [useDesk(), useMarket(), useHistory()];
const source = ref<keyof typeof SOURCES>('closes');
const [from, to] = [ref(''), ref('')];
const volMode = ref<keyof typeof VOL_MODES>('absolute');
const marketIds = ref<number[]>([]);

async function replay(control: Control): Promise<void> {
  if (source.value === 'markets')
    return emit(
      'replay',
      'Replayed markets',
      await call('replayMarkets', { marketIds: marketIds.value }, control),
    );
  const days = { from: from.value, to: to.value || from.value };
  const name = `Replay of ${[from.value, to.value].filter(Boolean).join(' to ')}`;
  if (source.value === 'history') {
    if (!history.entry) throw new Error('Import a history of chains first.');
    const set = await call('replayHistory', { historyId: history.entry.id, ...days }, control);
    return emit('replay', `${name}, from ${history.entry.name}`.slice(0, 200), set);
  }
  if (!desk.closes)
    throw new Error('Choose or import the closes of an index, and those of its volatility index.');
  const ids = { indexId: desk.closes.index.id, volIndexId: desk.closes.volIndex.id };
  const set = await call('replayCloses', {
    ...ids,
    ...days,
    volMode: volMode.value,
    betas: desk.betas,
  });
  emit('replay', name, set);
}
</script>

<template>
  <FormDialog title="Replay past days" verb="Replay" :act="replay">
    <div class="row"><SegmentedChoice v-model="source" label="Source" :choices="SOURCES" /></div>
    <template v-if="source === 'closes'">
      <p class="muted">Spot moves as the index did, and volatility as its volatility index did.</p>
      <ClosesChoice />
      <div class="row">
        <label class="row">Day <input v-model="from" class="field" type="date" required /></label>
        <label class="row"
          >Until (optional) <input v-model="to" class="field" type="date" :min="from"
        /></label>
      </div>
      <div class="row">
        Volatility moves <SegmentedChoice v-model="volMode" label="Volatility moves" :choices="VOL_MODES" />
      </div>
    </template>
    <template v-else-if="source === 'history'">
      <p class="muted">Spot and the whole surface move as they did in a history of chains.</p>
      <HistoryDays v-model:from="from" v-model:to="to" />
    </template>
    <template v-else>
      <p class="muted">
        Tick two or more days. Each day and the next give one move, of spot and of the whole surface.
      </p>
      <label v-for="{ id, name } in market.entries" :key="id" class="row"
        ><input v-model="marketIds" type="checkbox" :value="id" />{{ name }}</label
      >
    </template>
  </FormDialog>
</template>
