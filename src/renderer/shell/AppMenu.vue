<script setup lang="ts">
import { computed, ref, useTemplateRef, watchEffect } from 'vue';
import { MENU_EVENT } from '../../contract/protocol.ts';
import { bridge } from '../api/transport.ts';
import { type Command, commands, useCommands } from '../state/commands.ts';
import { useImports } from '../state/imports.ts';
import { useTheme } from '../state/theme.ts';
import { useWorkspace } from '../state/workspace.ts';
import HelpDialog from './HelpDialog.vue';
import { describeKeys, keysOf } from './keys.ts';
import { FIRST_SCREEN, SCREENS } from './screens.ts';

const STEPS: Partial<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1 };

const [{ prefer }, imports, theme] = [useWorkspace(), useImports(), useTheme()];
const emit = defineEmits<{ workspace: [] }>();
const popover = useTemplateRef('popover');
const helping = ref(false);

useCommands(() => [
  { menu: 'File', label: 'Import a market…', keys: 'CmdOrCtrl+O', run: () => imports.browse('market') },
  { menu: 'File', label: 'Import a book…', keys: 'CmdOrCtrl+B', run: () => imports.browse('book') },
  { menu: 'File', label: 'Workspace and bin…', run: () => emit('workspace') },
  ...SCREENS.map(({ name, title }, i): Command => ({
    menu: 'Go',
    label: title,
    keys: `CmdOrCtrl+${i + 1}`,
    run: () => prefer({ screen: name }),
  })),
  { menu: 'View', label: 'Switch theme', keys: 'CmdOrCtrl+Shift+L', run: theme.toggle },
  { menu: 'Help', label: 'Terms and keys', keys: 'F1', run: () => (helping.value = true) },
  {
    menu: 'Help',
    label: 'Show the guide',
    run: () => prefer({ guideDismissed: false, screen: FIRST_SCREEN }),
  },
]);
const menus = computed(() => Map.groupBy(commands.value, ({ menu }) => menu));
watchEffect(() => bridge?.showMenus(commands.value.map(({ run, ...item }) => item)));

function perform(command?: Command): void {
  popover.value?.hidePopover();
  if (!command?.disabled && !document.querySelector('dialog[open]')) void command?.run();
}

window.addEventListener('keydown', (event) => {
  const command = commands.value.find(({ keys }) => keys === keysOf(event));
  if (!command) return;
  event.preventDefault();
  perform(command);
});
window.addEventListener(MENU_EVENT, (event) =>
  perform(commands.value.find(({ label }) => label === (event as CustomEvent<string>).detail)),
);

function moveFocus(event: KeyboardEvent): void {
  const step = STEPS[event.key];
  if (!step) return;
  event.preventDefault();
  const items = [...(popover.value?.querySelectorAll<HTMLElement>('button:enabled') ?? [])];
  items.at((items.findIndex((item) => item === event.target) + step) % items.length)?.focus();
}
</script>

<template>
  <button popovertarget="menu" aria-haspopup="menu">Menu</button>
  <div
    id="menu"
    ref="popover"
    popover
    class="card floating"
    role="menu"
    aria-label="Menu"
    @keydown="moveFocus"
  >
    <div v-for="([name, items], i) in menus" :key="name" role="group" :aria-label="name">
      <p class="eyebrow" aria-hidden="true">{{ name }}</p>
      <button
        v-for="(item, j) in items"
        :key="item.label"
        class="row"
        role="menuitem"
        :autofocus="i + j === 0"
        :disabled="item.disabled"
        @click="perform(item)"
      >
        <span class="fill">{{ item.label }}</span>
        <kbd class="muted">{{ describeKeys(item.keys) }}</kbd>
      </button>
    </div>
  </div>
  <HelpDialog v-if="helping" @close="helping = false" />
</template>

<style scoped>
[popover] {
  inset: 38px 8px auto auto;
  width: 270px;
  max-height: calc(100vh - 50px);
  margin: 0;
  padding: 4px;
  color: inherit;
}
p {
  padding: 6px 10px 2px;
}
[role='menuitem'] {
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
