<script setup lang="ts">
import { type Savable, type SavedRun, useSaveRun } from '../state/saved-run.ts';
import DocumentActions from './DocumentActions.vue';
import DocumentPicker from './DocumentPicker.vue';

/** Saves the live result, and opens the saved ones. The slot adds to what can be done with an open run. */
const { of, live } = defineProps<{
  of: SavedRun;
  /** Absent while there is nothing up to date to save. */
  live?: Savable;
}>();
const saveRun = useSaveRun(() => (of.shown ? undefined : live));
</script>

<template>
  <DocumentPicker
    class="runs"
    label="Saved run"
    :entries="of.entries"
    :chosen="of.shown"
    placeholder="Saved runs"
    @choose="of.open"
  />
  <template v-if="of.shown">
    <slot :run="of.shown" />
    <DocumentActions :entry="of.shown" />
  </template>
  <!-- One button for both, so that it keeps the focus. -->
  <button class="primary" :disabled="!of.shown && !live" @click="of.shown ? of.close() : saveRun()">
    {{ of.shown ? 'Back to live' : 'Save run…' }}
  </button>
</template>

<style scoped>
.runs {
  flex: none;
  width: clamp(160px, 13vw, 280px);
  margin-left: 12px;
}
</style>
