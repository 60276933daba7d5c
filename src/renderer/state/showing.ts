import { getCurrentInstance, onActivated, onDeactivated, onMounted, onScopeDispose, ref } from 'vue';

/** Whether the calling component is on the page, and not kept alive behind another screen. */
export function useShowing() {
  const showing = ref(true);
  const instance = getCurrentInstance();
  // A screen that is left before its code has arrived is mounted out of sight, and never deactivated.
  onMounted(() => (showing.value = (instance?.proxy?.$el as Node | null)?.isConnected ?? true));
  onActivated(() => (showing.value = true));
  onDeactivated(() => (showing.value = false));
  onScopeDispose(() => (showing.value = false));
  return showing;
}
