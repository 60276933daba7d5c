import { onScopeDispose } from 'vue';

/** Hears an event anywhere on the page, but only while `element` is showing, no dialog covers it, and the user is not typing. */
export function usePageEvent<Type extends keyof DocumentEventMap>(
  type: Type,
  element: () => Element | null,
  handle: (event: DocumentEventMap[Type]) => void,
): void {
  function listener(event: DocumentEventMap[Type]): void {
    const isTyping = document.activeElement?.closest('input, textarea, .ag-cell-inline-editing');
    const dialog = document.querySelector('dialog[open]');
    if (dialog && !dialog.contains(element())) return;
    if (element()?.isConnected && !isTyping) handle(event);
  }
  document.addEventListener(type, listener);
  onScopeDispose(() => document.removeEventListener(type, listener));
}
