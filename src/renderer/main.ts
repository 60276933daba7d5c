import '@fontsource-variable/inter/wght.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import AppShell from './shell/AppShell.vue';
import { useNotices } from './state/notices.ts';
import './style/base.css';

const app = createApp(AppShell).use(createPinia());

// Whatever a handler lets escape is shown, so an action needs no `catch` of its own.
app.config.errorHandler = (error) => useNotices().report(error);
window.addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  useNotices().report(event.reason);
});

app.mount('#app');
