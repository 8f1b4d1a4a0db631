import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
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
    rules: {
      eqeqeq: ['error', 'smart'],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    plugins: { project: { rules: { 'layer-order': layerOrder } } },
    rules: {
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
