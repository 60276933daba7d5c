<script setup lang="ts">
import { CustomChart, LineChart, ScatterChart } from 'echarts/charts';
import {
  DataZoomInsideComponent,
  GridComponent,
  LegendComponent,
  MarkLineComponent,
  TooltipComponent,
  VisualMapContinuousComponent,
} from 'echarts/components';
import { type ECharts, init, use } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue';
import { useTheme } from '../state/theme.ts';
import { type ChartOption, chartTheme } from './chart-theme.ts';

use([CanvasRenderer, CustomChart, LineChart, ScatterChart]);
use([
  DataZoomInsideComponent,
  GridComponent,
  LegendComponent,
  MarkLineComponent,
  TooltipComponent,
  VisualMapContinuousComponent,
]);

const { option, steady } = defineProps<{
  option: ChartOption;
  label: string;
  /** Every option has the same parts, so the chart is updated and not built again. */
  steady?: boolean;
}>();
const emit = defineEmits<{
  /** A click inside the plot, in the units of its axes. */
  pick: [x: number, y: number];
  /** The part of the axis that now shows, in percent. */
  zoom: [range: { start: number; end: number }];
}>();
const theme = useTheme();
const element = useTemplateRef('element');
let chart: ECharts | undefined;

const draw = () => chart?.setOption(option, steady ? { replaceMerge: 'series' } : { notMerge: true });

function create(): void {
  chart?.dispose();
  const created = (chart = init(element.value, chartTheme(theme.palette)));
  created.getZr().on('click', ({ offsetX, offsetY }) => {
    if (!created.containPixel('grid', [offsetX, offsetY])) return;
    const [x, y] = created.convertFromPixel('grid', [offsetX, offsetY]);
    emit('pick', x, y);
  });
  created.on('datazoom', (event) => {
    const [{ start, end }] = (event as { batch: { start: number; end: number }[] }).batch;
    emit('zoom', { start, end });
  });
  draw();
}

// A screen that is not showing has no size, and keeps its last drawing.
const observer = new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width === 0 || contentRect.height === 0) return;
  if (chart) chart.resize();
  else create();
});

watch(() => option, draw);
watch(
  () => theme.palette,
  () => chart && create(),
);
onMounted(() => element.value && observer.observe(element.value));
onBeforeUnmount(() => {
  observer.disconnect();
  chart?.dispose();
});
</script>

<template>
  <div class="chart fill" role="img" :aria-label="label"><div ref="element" /></div>
</template>

<style scoped>
.chart {
  position: relative;
}
.chart > div {
  position: absolute !important;
  inset: 0;
}
</style>
