import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const HOSTS = ['cli', 'desktop', 'library', 'server'];
const SYSTEM = ['^node:', '^electron$'];

/** Imports run one way; see docs/architecture.md. */
function layer(folder, folders, modules = [], typesOnly = []) {
  const inside = (names) => `^(\\.\\./)+(src/)?(${names.join('|')})(/|$)`;
  const patterns = [
    { regex: inside(folders), message: 'Imports run one way.' },
    ...typesOnly.map((name) => ({ regex: inside([name]), allowTypeImports: true, message: 'Import only its types.' })),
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
  layer('src/base', [...HOSTS, 'session', 'host', 'editor', 'nodes', 'engine', 'formats', 'geometry']),
  layer(
    'src/geometry',
    [...HOSTS, 'session', 'host', 'editor', 'nodes', 'engine', 'formats', 'base/files'],
    [...SYSTEM, '^rxjs'],
  ),
  layer('src/formats', [...HOSTS, 'session', 'host', 'editor', 'nodes', 'engine']),
  layer('src/engine', [...HOSTS, 'session', 'host', 'editor', 'nodes', 'formats']),
  layer('nodes', [...HOSTS, 'session', 'host', 'editor']),
  layer('src/host', [...HOSTS, 'session', 'editor']),
  layer('src/session', [...HOSTS, 'editor'], ['^electron$']),
  layer('src/editor', [...HOSTS, 'host', 'nodes', 'formats'], SYSTEM, ['session']),
);
