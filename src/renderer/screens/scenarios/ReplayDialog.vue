<script setup lang="ts">
import { ref } from 'vue';
import type { ScenarioSet } from '../../../contract/engine-data.ts';
import type { Control } from '../../../contract/protocol.ts';
import { call } from '../../api/call.ts';
import FormDialog from '../../components/FormDialog.vue';
import SegmentedChoice from '../../components/SegmentedChoice.vue';
import ClosesChoice from '../../review/ClosesChoice.vue';
import { useDesk } from '../../state/desk.ts';
import { useMarket } from '../../state/market.ts';
import { VOL_MODES } from '../../components/shock-controls.ts';

const SOURCES = { closes: 'From daily closes', markets: 'From stored markets' };

const emit = defineEmits<{ replay: [name: string, set: ScenarioSet] }>();
const [desk, market] = [useDesk(), useMarket()];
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
  if (!desk.closes)
    throw new Error('Choose or import the closes of an index, and those of its volatility index.');
  const ids = { indexId: desk.closes.index.id, volIndexId: desk.closes.volIndex.id };
  const set = await call('replayCloses', {
    ...ids,
    from: from.value,
    to: to.value || from.value,
    volMode: volMode.value,
    betas: desk.betas,
  });
  emit('replay', `Replay of ${[from.value, to.value].filter(Boolean).join(' to ')}`, set);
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
