<script setup lang="ts">
import { computed, ref } from 'vue';
import { counted } from '../../../contract/numbers.ts';
import CurrencyDialog from '../../components/CurrencyDialog.vue';
import OptionalDocument from '../../components/OptionalDocument.vue';
import BetasButton from '../../review/BetasButton.vue';
import ClosesChoice from '../../review/ClosesChoice.vue';
import { useBook } from '../../state/book.ts';
import { useDesk } from '../../state/desk.ts';
import { useImports } from '../../state/imports.ts';
import { useMarket } from '../../state/market.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { useMorningImports } from '../../state/morning-imports.ts';
import { useMorning } from '../../state/morning.ts';
import MorningStep from './MorningStep.vue';

const emit = defineEmits<{ editLimits: [] }>();
const [workspace, market, book, desk] = [useWorkspace(), useMarket(), useBook(), useDesk()];
const [morning, imports, bringIn] = [useMorning(), useImports(), useMorningImports()];

const missing = computed(() =>
  market.data ? desk.underlyings.filter((name) => !market.underlyings.includes(name)) : [],
);
const currencies = computed(() => [
  ...new Set(book.data?.positions.flatMap(({ currency }) => currency ?? [])),
]);
const settingRates = ref(false);

const PREVIOUS = [
  { kind: 'market', field: 'marketId', none: 'Market: none' },
  { kind: 'book', field: 'bookId', none: "Book: as today's" },
] as const;
</script>

<template>
  <MorningStep :number="1" title="Today's market" :done="!!market.data && missing.length === 0">
    <p v-if="missing.length > 0" class="warning">It lacks {{ missing.join(', ') }}, which the book holds.</p>
    <p v-else-if="market.data" class="muted clipped" :title="market.underlyings.join(', ')">
      {{ market.data.asOf.slice(0, 10) }}: {{ market.underlyings.join(', ') }}
    </p>
    <div class="row">
      <button class="fill" title="Choose a file for each underlying, all at once" @click="bringIn.today()">
        Import chains…
      </button>
      <button
        v-if="currencies.length > 1 || market.data?.fx"
        title="Exchange rates"
        :disabled="!book.data"
        @click="settingRates = true"
      >
        FX…
      </button>
    </div>
  </MorningStep>
  <MorningStep :number="2" title="Today's book" :done="!!book.data?.positions.length">
    <p v-if="book.data" class="muted clipped">
      {{ counted(book.data.positions.length, 'position') }} on
      {{ counted(desk.underlyings.length, 'underlying') }}
    </p>
    <div class="row">
      <button class="fill" @click="imports.browse('book')">Import book…</button>
      <BetasButton />
    </div>
  </MorningStep>
  <MorningStep
    :number="3"
    title="Previous day"
    term="explain"
    :done="!!desk.entryOf('market', morning.previous.marketId)"
  >
    <div v-for="{ kind, field, none } in PREVIOUS" :key="kind" class="row">
      <OptionalDocument
        class="fill"
        :label="`Previous ${kind}`"
        :none="none"
        :entries="morning.earlier[kind]"
        :model-value="morning.previous[field]"
        @update:model-value="morning.previous = { ...morning.previous, [field]: $event }"
      />
      <button
        :aria-label="`Import previous ${kind}…`"
        :disabled="!market.entry"
        @click="bringIn.previous(kind)"
      >
        Import…
      </button>
    </div>
  </MorningStep>
  <MorningStep :number="4" title="Stresses" term="charge" :done="morning.stresses.length > 0">
    <div>
      <label v-for="{ key, name } in morning.offeredStresses" :key="key" class="row">
        <input v-model="morning.chosenStresses" type="checkbox" :value="key" />
        <span class="clipped">{{ desk.stressLabel(name) }}</span>
      </label>
    </div>
  </MorningStep>
  <MorningStep :number="5" title="Value at risk" term="valueAtRisk" :done="!!desk.closes"
    ><ClosesChoice
  /></MorningStep>
  <MorningStep :number="6" title="Limits" term="limit" :done="!!morning.limits">
    <OptionalDocument
      label="Limits"
      none="None"
      :entries="workspace.entriesOf('limits')"
      :model-value="morning.limits?.id"
      @update:model-value="workspace.prefer({ limitsId: $event ?? null })"
    />
    <div class="row">
      <button
        class="fill"
        :aria-label="`${morning.limits ? 'Edit' : 'New'} limits…`"
        @click="emit('editLimits')"
      >
        {{ morning.limits ? 'Edit…' : 'New…' }}
      </button>
      <button class="fill" aria-label="Import limits…" @click="bringIn.limits">Import…</button>
    </div>
  </MorningStep>
  <CurrencyDialog v-if="settingRates" :undone-by="book" @close="settingRates = false" />
</template>

<style scoped>
label {
  height: 20px;
}
input {
  margin: 0;
}
</style>
