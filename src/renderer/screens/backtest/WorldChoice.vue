<script setup lang="ts">
import { useHistory } from '../../state/history.ts';

const world = defineModel<string>({ required: true });
const { catalogue } = useHistory();
</script>

<template>
  <select v-model="world" aria-label="World">
    <option v-for="{ name, label } in catalogue.worlds" :key="name" :value="name">{{ label }}</option>
  </select>
  <p class="muted">{{ catalogue.worlds.find(({ name }) => name === world)?.description }}</p>
</template>
