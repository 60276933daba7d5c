<script setup lang="ts">
import TermHint from '../../components/TermHint.vue';
import { useDesk } from '../../state/desk.ts';
import { type Draft, withEntry } from './scenario-draft.ts';

const { scenario } = defineProps<{ scenario: Draft }>();
const emit = defineEmits<{ edit: [changes: Draft]; betas: [betas: Draft['betas']] }>();
const desk = useDesk();

const shown = (size?: number) => (size === undefined ? '' : String(Number((100 * size).toFixed(4))));
/** What the underlying gets while its own field is blank. */
const usual = (name: string, field: 'spot' | 'vol') =>
  (scenario[field] ?? 0) * (field === 'spot' ? (scenario.betas?.[name] ?? 1) : 1);
const volUnit = (name: string) =>
  (scenario.underlyings?.[name]?.volMode ?? scenario.volMode) === 'relative' ? '%' : 'pt';

function typed(event: Event, scale: number): number | undefined {
  const { valueAsNumber } = event.target as HTMLInputElement;
  return Number.isNaN(valueAsNumber) ? undefined : valueAsNumber / scale;
}

function setOwn(name: string, field: 'spot' | 'vol', event: Event): void {
  const move = withEntry<unknown>(scenario.underlyings?.[name], field, typed(event, 100));
  emit('edit', { underlyings: withEntry(scenario.underlyings, name, move) });
}
</script>

<template>
  <h3 class="eyebrow row">By underlying <TermHint term="beta" /></h3>
  <div class="table number">
    <span /><span class="muted">Beta</span><span class="muted">Spot, %</span
    ><span class="muted">Volatility</span><span />
    <template v-for="name in desk.underlyings" :key="name">
      <span class="clipped">{{ name }}</span>
      <input
        class="field"
        type="number"
        step="any"
        placeholder="1"
        :aria-label="`Beta of ${name}`"
        :value="scenario.betas?.[name]"
        @change="emit('betas', withEntry(scenario.betas, name, typed($event, 1)))"
      />
      <input
        v-for="field in ['spot', 'vol'] as const"
        :key="field"
        class="field"
        type="number"
        step="any"
        :aria-label="`Own ${field} move of ${name}`"
        :placeholder="shown(usual(name, field))"
        :value="shown(scenario.underlyings?.[name]?.[field])"
        @change="setOwn(name, field, $event)"
      />
      <span class="muted">{{ volUnit(name) }}</span>
    </template>
  </div>
  <p class="muted">Blank follows the scenario. Betas are the set's.</p>
</template>

<style scoped>
h3 {
  margin-top: 8px;
}
.table {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 56px 72px 66px 12px;
  align-items: center;
  gap: 4px;
}
input {
  text-align: right;
}
</style>
