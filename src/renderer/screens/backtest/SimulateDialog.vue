<script setup lang="ts">
import { reactive } from 'vue';
import { DEFAULT_SIMULATION } from '../../../contract/backtest.ts';
import type { Control } from '../../../contract/protocol.ts';
import { call } from '../../api/call.ts';
import FormDialog from '../../components/FormDialog.vue';
import { useHistory } from '../../state/history.ts';
import NumberField from '../../components/NumberField.vue';
import WorldChoice from './WorldChoice.vue';

const history = useHistory();
const simulation = reactive({ ...DEFAULT_SIMULATION });
const simulate = async (control: Control) =>
  history.adopt(await call('simulateHistory', simulation, control));
</script>

<template>
  <FormDialog title="Simulate a history" verb="Simulate" :act="simulate">
    <WorldChoice v-model="simulation.world" />
    <NumberField v-model="simulation.days" label="Trading days" whole :min="2" :max="1000" />
    <NumberField v-model="simulation.seed" label="Seed" whole :min="0" />
  </FormDialog>
</template>
