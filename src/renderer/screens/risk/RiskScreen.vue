<script setup lang="ts">
import { ref } from 'vue';
import SegmentedChoice from '../../components/SegmentedChoice.vue';
import ExposureView from './ExposureView.vue';
import ReverseView from './ReverseView.vue';
import ValueAtRiskView from './ValueAtRiskView.vue';

const VIEWS = {
  greeks: 'Greeks',
  vega: 'Vega',
  marks: 'Marks and exercise',
  losses: 'Value at risk',
  reverse: 'Reverse stress',
};
const view = ref<keyof typeof VIEWS>('greeks');
</script>

<template>
  <div class="stack fill">
    <div class="row"><SegmentedChoice v-model="view" label="View" :choices="VIEWS" /></div>
    <KeepAlive>
      <ValueAtRiskView v-if="view === 'losses'" />
      <ReverseView v-else-if="view === 'reverse'" />
      <ExposureView v-else :view="view" />
    </KeepAlive>
  </div>
</template>
