<script setup lang="ts">
import { onBeforeUnmount, reactive, shallowRef } from 'vue';
import { DEFAULT_SIMULATION } from '../../../contract/backtest.ts';
import type { Progress } from '../../../contract/protocol.ts';
import { call, messageOf } from '../../api/call.ts';
import ModalDialog from '../../components/ModalDialog.vue';
import { useHistory } from '../../state/history.ts';
import NumberField from '../../components/NumberField.vue';
import WorldChoice from './WorldChoice.vue';

const emit = defineEmits<{ close: [] }>();
const history = useHistory();
const simulation = reactive({ ...DEFAULT_SIMULATION });
const progress = shallowRef<Progress>();
const problem = shallowRef<string>();
const closing = new AbortController();
onBeforeUnmount(() => closing.abort());

async function simulate(): Promise<void> {
  progress.value = { done: 0, total: simulation.days };
  try {
    await history.adopt(
      await call('simulateHistory', simulation, {
        signal: closing.signal,
        onProgress: (step) => (progress.value = step),
      }),
    );
    emit('close');
  } catch (error) {
    [problem.value, progress.value] = [messageOf(error), undefined];
  }
}
</script>

<template>
  <ModalDialog title="Simulate a history" :problem="problem" @submit="simulate" @close="emit('close')">
    <progress
      v-if="progress"
      class="wide"
      aria-label="Fitting"
      :value="progress.done"
      :max="progress.total"
    />
    <template v-else>
      <WorldChoice v-model="simulation.world" />
      <NumberField v-model="simulation.days" label="Trading days" whole :min="2" :max="1000" />
      <NumberField v-model="simulation.seed" label="Seed" whole :min="0" />
    </template>
    <template #confirm><button v-if="!progress" class="primary">Simulate</button></template>
  </ModalDialog>
</template>

<style scoped>
.wide {
  width: 100%;
}
</style>
