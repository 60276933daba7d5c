<script setup lang="ts">
import { computed } from 'vue';
import { fixed } from '../../../contract/numbers.ts';
import PanelCard from '../../components/PanelCard.vue';
import DataGrid from '../../grid/DataGrid.vue';
import { expiryColumns, type ExpiryRow } from './expiry-rows.ts';
import type { Sight } from './sight.ts';

const { sight } = defineProps<{ sight: Sight }>();
const chosen = defineModel<ExpiryRow>({ required: true });
const isChain = computed(() => sight.fit.quoted !== undefined);
const columns = computed(() => expiryColumns(isChain.value));
</script>

<template>
  <PanelCard class="fill" title="Expiries" :note="fixed(sight.rows.length, 0)">
    <DataGrid :rows="sight.rows" :columns="columns" :current="chosen.id" @pick="chosen = $event" />
  </PanelCard>
</template>
