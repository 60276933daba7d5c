import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';

export default defineConfig({
  main: {
    build: {
      rolldownOptions: {
        input: {
          electron: 'src/main/hosts/electron/entry.ts',
          cli: 'src/main/hosts/cli/entry.ts',
          worker: 'src/main/pool/worker-entry.ts',
        },
        // One flat folder, so that locations.ts finds its neighbours from whichever chunk holds it.
        output: { format: 'es', entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    // A sandboxed preload must be a single CommonJS file.
    build: {
      externalizeDeps: false,
      rolldownOptions: { output: { format: 'cjs', entryFileNames: 'index.cjs' } },
    },
  },
  renderer: {
    plugins: [vue()],
    // The content security policy allows fonts from files only, so none may be inlined.
    build: { minify: true, assetsInlineLimit: 0, chunkSizeWarningLimit: 1500 },
  },
});
