<script setup lang="ts">
import { computed, ref } from 'vue';
import { fixed, moneyDecimals } from '../../../contract/numbers.ts';
import type { Risk, VegaMap } from '../../../contract/review.ts';
import { paintOf } from '../../charts/paint.ts';
import PanelCard from '../../components/PanelCard.vue';
import { marked, type Reviewed } from '../../review/use-review.ts';
import { sum } from '../../values/lists.ts';

const { risk } = defineProps<{ shown: Reviewed; risk: Risk }>();
const chosen = ref<string>();

const map = computed((): VegaMap | undefined => {
  const [maps, first] = [risk.vegaMaps, risk.vegaMaps.at(0)];
  const own = maps.find(({ underlying }) => underlying === chosen.value);
  return (
    own ??
    (first && {
      ...first,
      vega: first.vega.map((row, i) => row.map((_, j) => sum(maps.map(({ vega }) => vega[i][j])))),
    })
  );
});
const cells = computed(() => map.value?.vega.flat() ?? []);
const scale = computed(() => Math.max(...cells.value.map(Math.abs)));
const money = (amount: number) => (amount === 0 ? '' : fixed(amount, moneyDecimals(cells.value)));
</script>

<template>
  <PanelCard
    class="fill"
    :title="marked('Vega by expiry and strike', shown)"
    note="Cash for a point of volatility, with strikes as a share of spot. Blue is long, and orange short"
  >
    <template #tools>
      <select v-if="risk.vegaMaps.length > 1" v-model="chosen" aria-label="Underlying">
        <option :value="undefined">All underlyings</option>
        <option v-for="{ underlying } in risk.vegaMaps" :key="underlying" :value="underlying">
          {{ underlying }}
        </option>
      </select>
    </template>
    <table v-if="map" class="fill number">
      <thead>
        <tr>
          <th>Expiry</th>
          <th v-for="strike in map.strikes" :key="strike">{{ strike }}</th>
          <th>All</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, i) in map.vega" :key="i">
          <th scope="row">{{ map.expiries[i] }}</th>
          <td v-for="(amount, j) in row" :key="j" :style="paintOf(0.6 * amount, scale)">
            {{ money(amount) }}
          </td>
          <td class="total">{{ money(sum(row)) }}</td>
        </tr>
        <tr class="total">
          <th scope="row">All</th>
          <td v-for="(strike, j) in map.strikes" :key="strike">
            {{ money(sum(map.vega.map((row) => row[j]))) }}
          </td>
          <td>{{ money(sum(cells)) }}</td>
        </tr>
      </tbody>
    </table>
    <p v-else class="centred fill muted">The book holds no options, so it has no vega.</p>
  </PanelCard>
</template>

<style scoped>
table {
  width: calc(100% - 16px);
  margin: 8px;
  border-spacing: 2px;
  table-layout: fixed;
  text-align: center;
}
th {
  color: var(--muted);
  font-weight: 500;
}
td {
  border-radius: 3px;
  font-size: 13px;
}
.total {
  font-weight: 600;
}
</style>
