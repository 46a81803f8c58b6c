import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const HOSTS = ['cli', 'desktop', 'library', 'server'];
const SYSTEM = ['^node:', '^electron$'];

/** Imports run one way; see docs/architecture.md. */
function layer(folder, folders, modules = []) {
  const patterns = [
    { regex: `^\\.{1,2}/(\\.\\./)*(src/)?(${folders.join('|')})(/|$)`, message: 'Imports run one way.' },
    ...modules.map((regex) => ({ regex, message: `${folder} must not depend on this.` })),
  ];
  return { files: [`${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', 'out', 'release'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { files: ['**/*.js'], languageOptions: { globals: { process: 'readonly', console: 'readonly' } } },
  {
    files: ['src/**/*.{ts,tsx}', 'nodes/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      eqeqeq: 'error',
    },
  },
  layer('src/base', [...HOSTS, 'host', 'editor', 'nodes', 'engine', 'formats', 'geometry']),
  layer('src/geometry', [...HOSTS, 'host', 'editor', 'nodes', 'engine', 'formats', 'base/files'], [...SYSTEM, '^rxjs']),
  layer('src/formats', [...HOSTS, 'host', 'editor', 'nodes', 'engine']),
  layer('src/engine', [...HOSTS, 'host', 'editor', 'nodes', 'formats']),
  layer('nodes', [...HOSTS, 'host', 'editor']),
  layer('src/host', [...HOSTS, 'editor']),
  layer('src/editor', [...HOSTS, 'host', 'nodes', 'formats'], SYSTEM),
);
