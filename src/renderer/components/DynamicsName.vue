<script setup lang="ts">
import { computed } from 'vue';
import { lookOf } from '../state/dynamics.ts';

const { name } = defineProps<{ name: string }>();
const look = computed(() => lookOf(name));
</script>

<template>
  <span class="row" :title="look.description">
    <svg width="20" height="4" aria-hidden="true">
      <path d="M0 2h20" :stroke="look.colour" stroke-width="2" :stroke-dasharray="look.dash.join(' ')" />
    </svg>
    <span class="clipped">{{ look.label }}</span>
  </span>
</template>

<style scoped>
svg {
  flex: none;
}
</style>
