<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import type { ScenarioSet } from '../../../contract/engine-data.ts';
import type { Template } from '../../../contract/review.ts';
import { call } from '../../api/call.ts';
import DocumentActions from '../../components/DocumentActions.vue';
import TermHint from '../../components/TermHint.vue';
import { useCommands } from '../../state/commands.ts';
import { useDesk } from '../../state/desk.ts';
import { useImports } from '../../state/imports.ts';
import { useNotices } from '../../state/notices.ts';
import { useQuestions } from '../../state/questions.ts';
import { useWorkspace } from '../../state/workspace.ts';
import SidebarLayout from '../../components/SidebarLayout.vue';
import DynamicsChoice from '../../components/DynamicsChoice.vue';
import { useStressSettings } from '../../state/stress-settings.ts';
import { buildSet, openSet, type SetKey } from '../../state/scenario-sets.ts';
import ReplayDialog from './ReplayDialog.vue';
import { STARTER_SET } from './scenario-draft.ts';
import SetEditor from './SetEditor.vue';
import TemplateDialog from './TemplateDialog.vue';

interface Opened {
  readonly key?: SetKey;
  readonly name: string;
  readonly set: ScenarioSet;
  /** The settings that a named set was last built with. */
  readonly template?: Template;
}

const NEW_SET: Opened = { name: 'My scenarios', set: STARTER_SET };

const [workspace, desk, imports, notices] = [useWorkspace(), useDesk(), useImports(), useNotices()];
const [{ ask }, { dynamics }] = [useQuestions(), useStressSettings()];
const draft = workspace.preferences.scenariosDraft;
// What the draft was edited from is not kept, so a copy stands for it.
const opened = shallowRef<Opened>(draft ? { ...draft, set: { ...draft.set } } : NEW_SET);
const set = shallowRef(draft?.set ?? NEW_SET.set);
const edited = computed(() => set.value !== opened.value.set);
const entry = computed(() => workspace.entriesOf('scenarios').find(({ id }) => id === opened.value.key));
const dialog = ref<'replay' | 'template'>();

/** A replay has no other home than the draft, even before it is edited. */
const isUnsaved = computed(
  () => edited.value || (opened.value.key === undefined && set.value !== STARTER_SET),
);
watch([opened, set], () =>
  workspace.prefer({ scenariosDraft: isUnsaved.value ? { ...opened.value, set: set.value } : null }),
);

function show(next: Opened): void {
  opened.value = next;
  set.value = next.set;
}

/** Asks first, if edits would be lost. */
async function leave(next: () => unknown): Promise<void> {
  if (!edited.value) return void (await next());
  ask({
    title: 'Discard the edits?',
    text: `Your edits to "${opened.value.name}" are not saved.`,
    verb: 'Discard',
    act: async () => next(),
  });
}

const open = (key: SetKey, name: string, template?: Template) =>
  leave(async () => show({ key, name, template, set: await openSet(key) }));
const rebuild = async (template: Template) =>
  show({ ...opened.value, template, set: await buildSet(template) });

// A set that has just been imported is the one to look at.
watch(
  () => workspace.entriesOf('scenarios').at(0),
  (newest, before) =>
    newest &&
    newest.id > (before?.id ?? 0) &&
    newest.id !== opened.value.key &&
    !edited.value &&
    open(newest.id, newest.name),
);

async function store(name: string, id?: number): Promise<void> {
  const saved = await call('saveScenarios', { id, name, scenarios: set.value });
  opened.value = { key: saved.id, name: saved.name, set: set.value };
  await workspace.refresh();
  notices.confirm(`Saved "${saved.name}". Tick it on the Morning screen to run it every day.`);
}
const saveAs = () =>
  ask({ title: 'Save scenarios', name: opened.value.name, verb: 'Save', act: (name) => store(name) });
const save = () => (entry.value ? store(entry.value.name, entry.value.id) : saveAs());
useCommands(() => [{ menu: 'File', label: 'Save scenarios', keys: 'CmdOrCtrl+S', run: save }]);

async function stress(): Promise<void> {
  // A set that main refuses must not become the Stress screen's.
  await call('savePreferences', { scenarios: set.value });
  workspace.prefer({ scenarios: set.value, screen: 'stress' });
}
</script>

<template>
  <SidebarLayout>
    <template #controls>
      <h2 class="eyebrow">Named sets</h2>
      <div>
        <button
          v-for="{ label, description, settings } in desk.templates"
          :key="label"
          class="set clipped"
          :title="description"
          :aria-pressed="opened.key === settings.template"
          @click="
            open(settings.template, label, {
              ...settings,
              ...(settings.template === 'history' && { betas: desk.betas }),
            })
          "
        >
          {{ label }}
        </button>
      </div>
      <h2 class="eyebrow">Your sets</h2>
      <div>
        <button
          v-for="{ id, name } in workspace.entriesOf('scenarios')"
          :key="id"
          class="set clipped"
          :aria-pressed="opened.key === id"
          @click="open(id, name)"
        >
          {{ name }}
        </button>
      </div>
      <button @click="leave(() => show({ ...NEW_SET }))">New set</button>
      <button @click="leave(() => (dialog = 'replay'))">Replay past days…</button>
      <button @click="imports.browse('scenarios')">Import scenarios…</button>
      <h2 class="eyebrow row">Smile dynamics <TermHint term="dynamics" /></h2>
      <DynamicsChoice v-model="dynamics" />
    </template>
    <div class="stack">
      <div class="row">
        <h1 class="clipped">{{ entry?.name ?? opened.name }}</h1>
        <span class="fill clipped" :class="edited ? 'warning' : 'muted'">{{
          edited ? 'Edited, and not saved' : entry ? 'Saved' : 'Edit it freely, and save your own copy'
        }}</span>
        <button v-if="opened.template" @click="leave(() => (dialog = 'template'))">Settings…</button>
        <template v-if="entry">
          <DocumentActions :entry="entry" />
          <button :disabled="!edited" @click="save">Save</button>
        </template>
        <button @click="saveAs">Save as…</button>
        <button class="primary" @click="stress">Open in Stress</button>
      </div>
      <SetEditor v-model="set" />
      <ReplayDialog
        v-if="dialog === 'replay'"
        @replay="(name, replayed) => show({ name, set: replayed })"
        @close="dialog = undefined"
      />
      <TemplateDialog
        v-if="dialog === 'template' && opened.template"
        :name="opened.name"
        :template="opened.template"
        :build="rebuild"
        @close="dialog = undefined"
      />
    </div>
  </SidebarLayout>
</template>

<style scoped>
.set {
  display: block;
  width: 100%;
  height: 24px;
  border-color: transparent;
  text-align: left;
}
.set[aria-pressed='true'] {
  background: color-mix(in srgb, var(--accent) 16%, var(--panel));
  font-weight: 600;
}
</style>
