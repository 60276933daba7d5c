import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const ASSEMBLY = 'src/engine/kernels/assembly/**';

/** Who may import whom. `types` are layers whose types alone may be imported. */
const LAYERS = {
  engine: { layers: [], platforms: [] },
  formats: { layers: ['engine'], platforms: ['node'] },
  contract: { layers: [], types: ['engine'], platforms: [] },
  main: { layers: ['contract', 'formats', 'engine'], platforms: ['node', 'electron'] },
  preload: { layers: ['contract'], platforms: ['electron'] },
  renderer: { layers: ['contract'], platforms: [] },
};
const PLATFORMS = { node: '^node:', electron: '^electron($|/)' };

/** Each of the engine's folders builds only on those before it. */
const ENGINE_FOLDERS = 'math kernels market instruments surface dynamics methods fitting risk hedging'.split(
  ' ',
);

/** The exception: an `Underlying` holds a surface. */
const BORROWED = { 'market surface': 'surface.ts$' };

function layerPatterns(layer) {
  const { layers, types = [], platforms } = LAYERS[layer];
  const otherLayers = Object.keys(LAYERS)
    .filter((other) => other !== layer && !layers.includes(other))
    .map((other) => ({
      regex: `^(\\.\\./)+${other}/`,
      allowTypeImports: types.includes(other),
      message: `src/${layer} may not depend on src/${other}.`,
    }));
  const otherPlatforms = Object.entries(PLATFORMS)
    .filter(([platform]) => !platforms.includes(platform))
    .map(([platform, regex]) => ({ regex, message: `src/${layer} must run without ${platform}.` }));
  return [...otherLayers, ...otherPlatforms];
}

function enginePatterns(folder) {
  const later = ENGINE_FOLDERS.slice(ENGINE_FOLDERS.indexOf(folder) + 1).map((other) => ({
    regex: `^(\\.\\./)+${other}/(?!${BORROWED[`${folder} ${other}`] ?? '$'})`,
    message: `src/engine/${folder} comes before src/engine/${other}.`,
  }));
  return [...layerPatterns('engine'), ...later];
}

function restrictImports(folder, patterns) {
  return {
    files: [`src/${folder}/**`],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  globalIgnores(['out/', 'dist/', 'test-results/', 'bench/.build/', '**/*.generated.ts']),
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/essential'],
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  { ignores: ['src/**'], languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts'],
    ignores: [ASSEMBLY],
    extends: [ts.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  },
  Object.keys(LAYERS).map((layer) => restrictImports(layer, layerPatterns(layer))),
  ENGINE_FOLDERS.map((folder) => restrictImports(`engine/${folder}`, enginePatterns(folder))),
  {
    files: ['src/engine/**'],
    rules: {
      'no-restricted-globals': [
        'error',
        'process',
        'Buffer',
        'self',
        'window',
        'document',
        'fetch',
        'console',
      ],
    },
  },
  {
    files: ['src/{engine,formats}/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...[
          ['Object', 'groupBy'],
          ['Promise', 'withResolvers'],
        ].map(([object, property]) => ({ object, property, message: 'The library must run on Node 20.' })),
      ],
    },
  },
  {
    files: ['src/main/**'],
    ignores: ['src/main/terminal.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            "MemberExpression[object.name='console'], MemberExpression[object.property.name=/^std(out|err)$/][property.name='write']",
          message: 'Print through terminal.ts, which makes control codes harmless.',
        },
      ],
    },
  },
  // AssemblyScript compares with == and !=, and its built-ins are globals.
  { files: [ASSEMBLY], rules: { eqeqeq: 'off', 'no-undef': 'off' } },
  {
    files: ['src/renderer/**/*.{ts,vue}'],
    languageOptions: { globals: globals.browser },
    // Electron has no prompt, and alert and confirm can leave inputs dead.
    rules: { 'no-alert': 'error' },
  },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: { 'vue/no-v-html': 'error' },
  },
);
