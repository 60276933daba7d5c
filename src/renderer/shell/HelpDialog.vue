<script setup lang="ts">
import ModalDialog from '../components/ModalDialog.vue';
import { TERMS } from '../components/terms.ts';
import { describeKeys } from './keys.ts';

const KEYS = {
  'Tab, arrows': 'Tab moves between controls and tables. The arrows move within a table, a map or the menu.',
  Enter:
    "On a table's heading, sorts by it. On a term of the book, edits it; on a figure, opens the position's form.",
  'CmdOrCtrl+C': 'In a table, copies it as it is sorted and filtered, or the rows that are selected.',
  'Space, Delete': 'In the book, Space selects a row, and Delete removes the selected ones.',
  'CmdOrCtrl+V, Z, Y': 'In the book: paste rows from a spreadsheet, undo, and redo.',
  Escape: 'Closes a dialog, a hint or the menu. The menu lists the other shortcuts.',
};
</script>

<template>
  <ModalDialog class="help" title="Terms and keys" leave="Close">
    <dl tabindex="0">
      <template v-for="(meaning, keys) in KEYS" :key="keys"
        ><dt>{{ describeKeys(keys) }}</dt>
        <dd>{{ meaning }}</dd></template
      >
      <template v-for="{ name, meaning } in TERMS" :key="name"
        ><dt>{{ name }}</dt>
        <dd>{{ meaning }}</dd></template
      >
    </dl>
  </ModalDialog>
</template>

<style scoped>
dialog.help {
  width: 760px;
}
dl {
  display: grid;
  grid-template-columns: max-content 1fr;
  gap: 6px 16px;
  max-height: 70vh;
  overflow: auto;
}
dt {
  font-weight: 600;
}
</style>
