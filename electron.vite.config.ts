import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';
import { rmSync } from 'node:fs';
import { resolve } from 'node:path';

/** The licences of the packages that a bundle holds travel with it. */
const license = { fileName: 'licences.md' };

/** What the launcher compiled from the last build is of no more use. */
const clearCompileCache = {
  name: 'clear-compile-cache',
  buildStart: () => rmSync('out/cache', { recursive: true, force: true }),
};

export default defineConfig({
  main: {
    plugins: [clearCompileCache],
    build: {
      license,
      // The library shares these chunks, and runs on its caller's Node.
      target: 'node20',
      rolldownOptions: {
        transform: { inject: { 'Map.groupBy': [resolve('src/main/hosts/library/group-by.ts'), 'groupBy'] } },
        input: {
          electron: 'src/main/hosts/electron/entry.ts',
          cli: 'src/main/hosts/cli/entry.ts',
          library: 'src/main/hosts/library/entry.ts',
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
    build: { license, minify: true, cssCodeSplit: false, assetsInlineLimit: 0, chunkSizeWarningLimit: 1500 },
  },
});
