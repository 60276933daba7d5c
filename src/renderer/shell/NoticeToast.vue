<script setup lang="ts">
import { useNotices } from '../state/notices.ts';

const notices = useNotices();
</script>

<template>
  <div
    v-if="notices.notice"
    class="card floating row toast"
    :class="{ failed: notices.notice.failed }"
    :role="notices.notice.failed ? 'alert' : 'status'"
  >
    <p>{{ notices.notice.text }}</p>
    <button v-if="notices.notice.undo" aria-label="Undo the deletion" @click="notices.undo">Undo</button>
    <button v-if="notices.notice.failed" @click="notices.dismiss">Dismiss</button>
  </div>
</template>

<style scoped>
.toast {
  position: fixed;
  bottom: 48px;
  left: 50%;
  z-index: 20;
  max-width: 640px;
  padding: 8px 12px;
  border-left: 3px solid var(--accent);
  translate: -50%;
  overflow-wrap: anywhere;
}
.failed {
  border-left-color: var(--loss);
}
</style>
