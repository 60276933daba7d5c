import { computed, onScopeDispose, shallowReactive } from 'vue';
import type { MenuItem } from '../../contract/protocol.ts';
import { useShowing } from './showing.ts';

export interface Command extends MenuItem {
  readonly run: () => unknown;
}

const sources = shallowReactive(new Set<() => readonly Command[]>());

/** Everything that the menus and the shortcuts offer just now. */
export const commands = computed(() => [...sources].flatMap((source) => source()));

/** Offers a component's commands for as long as it is showing. */
export function useCommands(source: () => readonly Command[]): void {
  const showing = useShowing();
  const offered = () => (showing.value ? source() : []);
  sources.add(offered);
  onScopeDispose(() => sources.delete(offered));
}
