import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layerOrder } from './scripts/eslint-layers.mjs';

// tsconfig.json has the DOM's types for the panel's sake, so tsc would accept these anywhere.
const browserOnlyGlobals = Object.keys(globals.browser).filter((name) => !(name in globals.node));

export default defineConfig(
  globalIgnores(['dist', '.cache', '.vscode-test', 'coverage']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts'] })],
    },
    rules: {
      'import-x/order': [
        'error',
        { alphabetize: { order: 'asc' }, groups: ['builtin', 'external', 'parent', ['sibling', 'index']] },
      ],
      eqeqeq: ['error', 'smart'],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    plugins: { project: { rules: { 'layer-order': layerOrder } } },
    rules: {
      // It passes over `import type`, which leaves nothing at run time.
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'project/layer-order': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/panel/**'],
    rules: { 'no-restricted-globals': ['error', ...browserOnlyGlobals] },
  },
);
