<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { Point } from '../../../contract/market.ts';
import { fixed } from '../../../contract/numbers.ts';
import ChartView from '../../charts/ChartView.vue';
import PanelCard from '../../components/PanelCard.vue';
import SegmentedChoice from '../../components/SegmentedChoice.vue';
import { useTheme } from '../../state/theme.ts';
import { nearestBy } from '../../values/lists.ts';
import { densityChart } from './density-chart.ts';
import { covers, type ExpiryRow } from './expiry-rows.ts';
import ExpiryList from './ExpiryList.vue';
import { overlayAt } from './lines.ts';
import PointEditor from './PointEditor.vue';
import { useRefit } from './refit.ts';
import type { Sight } from './sight.ts';
import { smileChart, type SmileScene } from './smile-chart.ts';

const REACHES = { near: 'Near the money', all: 'All strikes' };
/** In at-the-money deviations below and above the forward. */
const NEAR = [-3.5, 2.5];

const { sight } = defineProps<{ sight: Sight }>();
const row = defineModel<ExpiryRow>({ required: true });
const theme = useTheme();
const refit = useRefit();
const reach = ref<keyof typeof REACHES>(sight.fit.quoted ? 'near' : 'all');
const strike = ref<number | ''>('');
// Not reactive: the chart has already zoomed, and needs this only to stay so when it is next drawn.
let zoom: SmileScene['zoom'];
const keepZoom = (range: SmileScene['zoom']) => (zoom = range);
watch([() => row.value.label, reach], () => keepZoom(undefined), { flush: 'sync' });

const isOfRow = ({ series }: ExpiryRow, point: Point) => series && covers(point, { ...point, ...series });
const edits = computed(() => {
  const { exclude = [], overrides = [] } = sight.fit.settings;
  return [
    ...exclude.map((point) => ({ point, text: 'excluded' })),
    ...overrides.map((point) => ({ point, text: `set to ${fixed(100 * point.vol, 2)}%` })),
  ].map((edit) => ({ ...edit, of: sight.rows.find((each) => isOfRow(each, edit.point)) }));
});
const overrides = computed(
  () => sight.fit.settings.overrides?.filter((point) => isOfRow(row.value, point)) ?? [],
);
/** A strike between spot and the forward has a put and a call. Each click takes the next. */
const clicks = ref(0);
const selected = computed(() => {
  const marks = row.value.marks.filter(({ point }) => point.strike === strike.value);
  return marks.at(clicks.value % Math.max(marks.length, 1));
});
const overlay = computed(() => overlayAt(sight.overlay, row.value));

const span = computed((): [number, number] => {
  const { strikes, marks, forward, atmVol, years } = row.value;
  const given = [...marks.map(({ point }) => point), ...overrides.value].map((point) => point.strike);
  const [low, high] = NEAR.map(
    (distance) => forward * Math.exp(distance * Math.min(atmVol * Math.sqrt(years), 0.4)),
  );
  if (reach.value === 'near') return [low, high];
  const all = given.length > 2 ? [...given, forward] : strikes;
  const margin = (Math.max(...all) - Math.min(...all)) / 50;
  return [Math.max(Math.min(...all) - margin, 0), Math.max(...all) + margin];
});
const smile = computed(() =>
  smileChart(
    {
      row: row.value,
      span: span.value,
      overrides: overrides.value,
      selected: selected.value,
      overlay: overlay.value,
      zoom,
    },
    theme.palette,
  ),
);
const density = computed(() => densityChart(row.value, overlay.value, theme.palette));
const note = computed(() =>
  sight.overlay && !overlay.value ? `${sight.overlay.label} does not reach this expiry` : 'scroll to zoom',
);

function select(at: number): void {
  const { marks } = row.value;
  clicks.value++;
  if (marks.length > 0) strike.value = nearestBy(marks, ({ point }) => point.strike - at).point.strike;
}

function reveal({ point, of }: (typeof edits.value)[number]): void {
  if (of) row.value = of;
  strike.value = point.strike;
}
</script>

<template>
  <div class="columns fill">
    <div class="stack side">
      <ExpiryList v-model="row" :sight="sight" />
      <PanelCard v-if="edits.length > 0" class="edits" title="Your edits" :note="fixed(edits.length, 0)">
        <template #tools>
          <button @click="refit.choose({ exclude: [], overrides: [] })">Undo all</button>
        </template>
        <ul class="padded">
          <li v-for="(edit, i) in edits" :key="i" class="row">
            <button class="plain fill clipped number" @click="reveal(edit)">
              {{ edit.of?.label }} · {{ edit.point.strike }} {{ edit.point.right }} · {{ edit.text }}
            </button>
            <button class="plain muted" @click="refit.restore(edit.point)">Undo</button>
          </li>
        </ul>
      </PanelCard>
    </div>
    <div class="stack fill">
      <PanelCard class="fill" title="Smile" :note="`${row.label} · ${note}`">
        <template #tools><SegmentedChoice v-model="reach" label="Strikes" :choices="REACHES" /></template>
        <ChartView :option="smile" label="Implied volatility by strike" @pick="select" @zoom="keepZoom" />
      </PanelCard>
      <div class="columns lower">
        <PanelCard class="fill" title="Density" note="Risk-neutral chance, %, in each 1% of the forward">
          <ChartView :option="density" label="Risk-neutral density" />
        </PanelCard>
        <PointEditor v-if="row.series" v-model="strike" class="editor" :row="row" :mark="selected" />
      </div>
    </div>
  </div>
</template>

<style scoped>
.lower {
  height: max(156px, 28%);
}
.editor {
  width: 290px;
}
.edits {
  max-height: 35%;
}
.plain {
  height: 20px;
  padding: 0;
  border: 0;
  text-align: left;
}
.plain:hover {
  color: var(--accent);
}
</style>
