<script setup lang="ts">
import { computed, useId, useTemplateRef } from 'vue';

interface MenuItem {
  readonly label: string;
  /** The heading that it stands under. */
  readonly group?: string;
  readonly shortcut?: string;
  readonly disabled?: boolean;
  readonly run: () => unknown;
}

const STEPS: Partial<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1 };

const { items } = defineProps<{ label: string; items: readonly MenuItem[] }>();
const id = useId();
const popover = useTemplateRef('popover');
const groups = computed(() => Map.groupBy(items, ({ group }) => group));

function close(): void {
  popover.value?.hidePopover();
}

function choose(item: MenuItem): unknown {
  close();
  return item.run();
}

function moveFocus(event: KeyboardEvent): void {
  const step = STEPS[event.key];
  if (!step) return;
  event.preventDefault();
  const buttons = [...(popover.value?.querySelectorAll<HTMLElement>('button:enabled') ?? [])];
  buttons.at((buttons.findIndex((button) => button === event.target) + step) % buttons.length)?.focus();
}

defineExpose({ close });
</script>

<template>
  <button :popovertarget="id" aria-haspopup="menu" :style="`anchor-name: --${id}`">
    {{ label }} <span class="muted" aria-hidden="true">▾</span>
  </button>
  <div
    :id="id"
    ref="popover"
    popover
    class="card floating"
    role="menu"
    :aria-label="label"
    :style="`position-anchor: --${id}`"
    @keydown="moveFocus"
  >
    <div v-for="([name, members], i) in groups" :key="i" role="group" :aria-label="name">
      <p v-if="name" class="eyebrow" aria-hidden="true">{{ name }}</p>
      <button
        v-for="(item, j) in members"
        :key="item.label"
        class="row"
        role="menuitem"
        :autofocus="i + j === 0"
        :disabled="item.disabled"
        @click="choose(item)"
      >
        <span class="fill">{{ item.label }}</span>
        <kbd v-if="item.shortcut" class="muted">{{ item.shortcut }}</kbd>
      </button>
    </div>
  </div>
</template>

<style scoped>
[popover] {
  inset: anchor(bottom) anchor(right) auto auto;
  max-height: calc(100vh - 50px);
  margin: 4px 0 0;
  padding: 4px;
  color: inherit;
}
p {
  padding: 6px 10px 2px;
}
[role='menuitem'] {
  gap: 32px;
  width: 100%;
  height: 24px;
  border: 0;
  text-align: left;
  outline-offset: -2px;
}
[role='menuitem']:enabled:hover {
  background: var(--page);
}
kbd {
  font: inherit;
}
</style>
