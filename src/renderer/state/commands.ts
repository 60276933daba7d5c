import { computed, onActivated, onDeactivated, onScopeDispose, shallowReactive } from 'vue';
import type { MenuItem } from '../../contract/protocol.ts';

export interface Command extends MenuItem {
  readonly run: () => unknown;
}

const sources = shallowReactive(new Set<() => readonly Command[]>());

/** Everything that the menus and the shortcuts offer just now. */
export const commands = computed(() => [...sources].flatMap((source) => source()));

/** Offers a component's commands for as long as it is showing. */
export function useCommands(source: () => readonly Command[]): void {
  const [offer, withdraw] = [() => sources.add(source), () => sources.delete(source)];
  offer();
  onActivated(offer);
  onDeactivated(withdraw);
  onScopeDispose(withdraw);
}
