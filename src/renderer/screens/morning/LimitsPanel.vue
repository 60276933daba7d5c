<script setup lang="ts">
import { computed } from 'vue';
import { fixed } from '../../../contract/numbers.ts';
import { describeLimit } from '../../../contract/review-text.ts';
import type { LimitCheck, LimitOutcome } from '../../../contract/review.ts';
import PanelCard from '../../components/PanelCard.vue';
import { useDesk } from '../../state/desk.ts';
import { lookOf } from '../../state/dynamics.ts';
import { useMorning } from '../../state/morning.ts';

const STATUSES = {
  breach: 'Breach',
  unchecked: 'Not checked',
  unknown: 'Unknown',
  near: 'Near',
  within: 'Within',
};

const { checks, live } = defineProps<{
  live?: boolean;
  checks?: readonly LimitOutcome[];
  decimals: number;
}>();
const [desk, morning] = [useDesk(), useMorning()];
const urgency = ({ status }: LimitOutcome) => Object.keys(STATUSES).indexOf(status);
const usage = (check: LimitOutcome) => ('used' in check ? check.used : 0);
const ranked = computed(() => checks?.toSorted((a, b) => urgency(a) - urgency(b) || usage(b) - usage(a)));

const nameOf = ({ limit }: LimitOutcome) =>
  describeLimit({ ...limit, stress: limit.stress && desk.stressLabel(limit.stress) });
/** The stress that the limit needs, if a tick is all that it lacks. */
const unticked = ({ limit }: LimitOutcome) =>
  morning.offeredStresses.find(
    ({ key, name }) => live && name === limit.stress && !morning.chosenStresses.includes(key),
  );
const placeOf = ({ dynamics, scenario, complete }: LimitCheck) =>
  [!complete && 'Incomplete', lookOf(dynamics).label, scenario?.replace(/^[^:]+/, desk.stressLabel)]
    .filter(Boolean)
    .join('; ');
</script>

<template>
  <PanelCard title="Limits" :note="ranked && 'Most used first, each under its worst dynamics'">
    <ul v-if="ranked" class="fill number scrolling" tabindex="0">
      <li v-for="(check, i) in ranked" :key="i" :class="check.status">
        <strong class="clipped">{{ nameOf(check) }}</strong>
        <template v-if="check.status === 'unchecked'">
          <strong class="status">{{ STATUSES.unchecked }}</strong>
          <span class="muted reason">{{
            unticked(check) ? 'Its stress is not ticked in step 4.' : check.reason
          }}</span>
        </template>
        <template v-else-if="check.empty && check.status === 'within'">
          <strong class="muted">No positions</strong>
          <span class="muted reason">Nothing in the book is in its scope. Check its spelling.</span>
        </template>
        <template v-else>
          <strong class="status">{{ STATUSES[check.status] }}, {{ fixed(100 * check.used, 1) }}%</strong>
          <span class="track"><span :style="{ width: `${100 * Math.min(check.used, 1)}%` }" /></span>
          <span class="muted clipped" :title="placeOf(check)">{{ placeOf(check) }}</span>
          <span class="muted"
            >{{ fixed(check.value, decimals) }} of {{ fixed(check.limit.limit, decimals) }}</span
          >
        </template>
      </li>
    </ul>
    <div v-else class="centred fill">
      <p class="muted">
        No limits are set. Put them on Greeks, stress losses, charges or value at risk, for the book or a part
        of it.
      </p>
      <slot />
    </div>
  </PanelCard>
</template>

<style scoped>
li {
  --tone: var(--gain);
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 2px 12px;
  padding: 6px 10px 4px;
}
li > :nth-child(3n + 2) {
  text-align: right;
}
strong {
  font-weight: 600;
}
li .muted {
  font-size: 11px;
}
.breach {
  --tone: var(--loss);
}
.near,
.unchecked,
.unknown {
  --tone: var(--warning);
}
.status {
  color: var(--tone);
}
.reason {
  grid-column: span 2;
}
.track {
  display: flex;
  grid-column: span 2;
  height: 5px;
  overflow: hidden;
  border-radius: 3px;
  background: var(--line);
}
.track span {
  background: var(--tone);
}
</style>
