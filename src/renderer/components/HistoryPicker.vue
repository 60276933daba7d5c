<script setup lang="ts">
import { useHistory } from '../state/history.ts';
import DocumentPicker from './DocumentPicker.vue';

const history = useHistory();
</script>

<template>
  <DocumentPicker
    label="History"
    :entries="history.entries"
    :chosen="history.entry"
    placeholder="No history"
    @choose="history.choose"
  />
</template>
