import { defineStore } from 'pinia';
import { computed, ref, watchEffect } from 'vue';
import { PALETTES } from '../style/palettes.ts';
import { useWorkspace } from './workspace.ts';

export const useTheme = defineStore('theme', () => {
  const workspace = useWorkspace();
  const query = matchMedia('(prefers-color-scheme: dark)');
  const isSystemDark = ref(query.matches);
  query.addEventListener('change', ({ matches }) => (isSystemDark.value = matches));
  const name = computed(() => workspace.preferences.theme ?? (isSystemDark.value ? 'dark' : 'light'));
  const other = computed(() => (name.value === 'dark' ? 'light' : 'dark'));
  const palette = computed(() => PALETTES[name.value]);

  // Charts paint on a canvas and need real colours, so the style sheets take theirs from here.
  watchEffect(() => {
    const { style } = document.documentElement;
    style.colorScheme = name.value;
    for (const [role, colour] of Object.entries(palette.value.roles)) style.setProperty(`--${role}`, colour);
  });

  return { other, palette, toggle: () => workspace.prefer({ theme: other.value }) };
});
