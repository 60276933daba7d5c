<script setup lang="ts">
import { computed, reactive } from 'vue';
import DynamicsName from './DynamicsName.vue';
import { splitDynamics } from '../state/dynamics.ts';
import { useWorkspace } from '../state/workspace.ts';

const chosen = defineModel<readonly string[]>({ required: true });
const { catalogue } = useWorkspace();
/** The parameter last typed for a family, which it keeps while it is unticked. */
const typed = reactive<Record<string, string>>({});

const choices = computed(() =>
  catalogue.dynamics.map((entry) => {
    const { family } = splitDynamics(entry.name);
    const ticked = chosen.value.find((name) => splitDynamics(name).family === family);
    const name = ticked ?? typed[family] ?? entry.name;
    return { name, ticked: ticked !== undefined, ...splitDynamics(name) };
  }),
);

/** The first stays first for as long as it is ticked. */
function choose(names: readonly string[]): void {
  const { family } = splitDynamics(chosen.value[0]);
  chosen.value = [...new Set([...names.filter((name) => splitDynamics(name).family === family), ...names])];
}

function toggle(name: string): void {
  choose(
    choices.value.filter((choice) => choice.ticked !== (choice.name === name)).map((choice) => choice.name),
  );
}

function setParameter(family: string, event: Event): void {
  const input = event.target as HTMLInputElement;
  if (!input.reportValidity()) return;
  typed[family] = `${family}:${input.valueAsNumber}`;
  choose(
    choices.value.flatMap((choice) =>
      choice.family === family ? typed[family] : choice.ticked ? choice.name : [],
    ),
  );
}
</script>

<template>
  <div role="group" aria-label="Dynamics">
    <div v-for="{ name, family, parameter, ticked } in choices" :key="family" class="row choice">
      <label class="row fill">
        <input
          type="checkbox"
          :checked="ticked"
          :disabled="ticked && chosen.length === 1"
          @change="toggle(name)"
        />
        <DynamicsName :name="name" />
      </label>
      <input
        v-if="parameter !== undefined"
        class="field number"
        type="number"
        step="any"
        min="-10"
        max="10"
        required
        :value="parameter"
        aria-label="Skew-stickiness ratio"
        @change="setParameter(family, $event)"
      />
    </div>
  </div>
</template>

<style scoped>
.choice {
  height: 22px;
}
input {
  margin: 0;
}
.field {
  width: 54px;
  height: 20px;
}
</style>
