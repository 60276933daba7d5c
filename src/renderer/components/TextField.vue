<script setup lang="ts">
import { useId } from 'vue';

/** For a `FieldGrid`. The text changes when the user leaves the field or presses Enter. */
defineProps<{ label: string; placeholder?: string; hint?: string; suggestions?: readonly string[] }>();
const text = defineModel<string>({ required: true });
const list = useId();
</script>

<template>
  <label class="labelled" :title="hint">
    <span class="clipped">{{ label }}</span>
    <input
      v-model.lazy="text"
      class="field number"
      :placeholder="placeholder"
      :list="suggestions && list"
      autocomplete="off"
      spellcheck="false"
    />
    <datalist v-if="suggestions" :id="list">
      <option v-for="each in suggestions" :key="each" :value="each" />
    </datalist>
  </label>
</template>
