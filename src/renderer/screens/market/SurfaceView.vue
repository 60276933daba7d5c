<script setup lang="ts">
import type { Sight } from './sight.ts';
import SurfacePanel from './SurfacePanel.vue';

defineProps<{ sight: Sight }>();
</script>

<template>
  <div class="columns fill">
    <SurfacePanel :sight="sight" measure="implied" />
    <SurfacePanel :sight="sight" measure="local" />
  </div>
</template>
