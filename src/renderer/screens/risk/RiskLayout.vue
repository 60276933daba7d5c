<script setup lang="ts">
import TermHint from '../../components/TermHint.vue';
import ReportButtons from '../../review/ReportButtons.vue';
import type { Reviewed } from '../../review/use-review.ts';
import type { Calculation } from '../../state/calculation.ts';
import SidebarLayout from '../../components/SidebarLayout.vue';
import DynamicsChoice from '../../components/DynamicsChoice.vue';
import { useStressSettings } from '../../state/stress-settings.ts';

defineProps<{ of: Calculation<object, Reviewed> }>();
const { dynamics } = useStressSettings();
</script>

<template>
  <SidebarLayout>
    <template #controls>
      <h2 class="eyebrow row">Smile dynamics <TermHint term="dynamics" /></h2>
      <DynamicsChoice v-model="dynamics" />
      <slot name="controls" />
      <h2 class="eyebrow">Report</h2>
      <ReportButtons :source="of.result && !of.pending ? { inputs: of.result.output.inputs } : undefined" />
    </template>
    <slot />
  </SidebarLayout>
</template>
