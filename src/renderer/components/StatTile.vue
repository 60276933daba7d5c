<script setup lang="ts">
/** With `onPick`, the tile is a button. */
defineProps<{
  label: string;
  value: string;
  note?: string;
  loss?: boolean;
  hint?: string;
  onPick?: () => void;
}>();
</script>

<template>
  <component
    :is="onPick ? 'button' : 'div'"
    class="card tile"
    :role="onPick ? undefined : 'group'"
    :title="hint"
    :aria-label="onPick ? undefined : label"
    @click="onPick?.()"
  >
    <span class="eyebrow clipped">{{ label }}</span>
    <strong class="number clipped" :class="{ loss }">{{ value }}</strong>
    <span class="muted clipped note" :title="note">{{ note }}</span>
  </component>
</template>

<style scoped>
.tile {
  display: grid;
  flex: 1;
  min-width: 0;
  height: auto;
  padding: 6px 10px;
  border-radius: 6px;
  text-align: left;
}
strong {
  font-size: 18px;
  font-weight: 600;
  line-height: 1.25;
}
.note {
  height: 1.4em;
  font-size: 11px;
}
</style>
