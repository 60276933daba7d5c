<script setup lang="ts">
import { ref } from 'vue';
import FormDialog from '../components/FormDialog.vue';
import { TERMS } from '../components/terms.ts';
import NumberField from '../components/NumberField.vue';
import { useDesk } from '../state/desk.ts';
import { useWorkspace } from '../state/workspace.ts';

const [{ preferences, prefer }, desk] = [useWorkspace(), useDesk()];
const draft = ref<Record<string, number>>();

function edit(): void {
  draft.value = Object.fromEntries(desk.underlyings.map((name) => [name, desk.betas?.[name] ?? 1]));
}
</script>

<template>
  <button :title="TERMS.beta.meaning" @click="edit">Betas…</button>
  <FormDialog
    v-if="draft"
    title="Betas to the index"
    verb="Save"
    :act="() => prefer({ betas: { ...preferences.betas, ...draft } })"
    @close="draft = undefined"
  >
    <p class="muted">
      {{ TERMS.beta.meaning }} These serve value at risk, reverse stress, replays and the historic days.
    </p>
    <NumberField
      v-for="(_, name) in draft"
      :key="name"
      v-model="draft[name]"
      :label="name"
      :min="-10"
      :max="10"
    />
  </FormDialog>
</template>
