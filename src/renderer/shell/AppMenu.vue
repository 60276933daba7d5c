<script setup lang="ts">
import { computed, ref, useTemplateRef, watchEffect } from 'vue';
import { MENU_EVENT } from '../../contract/protocol.ts';
import { bridge } from '../api/transport.ts';
import MenuButton from '../components/MenuButton.vue';
import { type Command, commands, useCommands } from '../state/commands.ts';
import { useImports } from '../state/imports.ts';
import { useTheme } from '../state/theme.ts';
import { useWorkspace } from '../state/workspace.ts';
import HelpDialog from './HelpDialog.vue';
import { describeKeys, keysOf } from './keys.ts';
import { FIRST_SCREEN, SCREENS } from './screens.ts';

const [{ prefer }, imports, theme] = [useWorkspace(), useImports(), useTheme()];
const emit = defineEmits<{ workspace: [] }>();
const button = useTemplateRef('button');
const helping = ref(false);

useCommands(() => [
  { menu: 'File', label: 'Import a market…', keys: 'CmdOrCtrl+O', run: () => imports.browse('market') },
  {
    menu: 'File',
    label: 'Import a market, with options…',
    run: () => imports.browse('market', { askFirst: true }),
  },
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
const items = computed(() =>
  commands.value.map((command) => ({
    ...command,
    group: command.menu,
    shortcut: describeKeys(command.keys),
    run: () => perform(command),
  })),
);
watchEffect(() => bridge?.showMenus(commands.value.map(({ run, ...item }) => item)));

function perform(command?: Command): void {
  button.value?.close();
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
</script>

<template>
  <MenuButton ref="button" label="Menu" :items="items" />
  <HelpDialog v-if="helping" @close="helping = false" />
</template>
