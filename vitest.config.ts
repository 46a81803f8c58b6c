import { defineConfig } from 'vitest/config';
import { assemblyPlugin } from './scripts/assembly-plugin.js';

export default defineConfig({
  plugins: [assemblyPlugin()],
  test: {
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: ['test/**/*.test.ts'], exclude: ['test/app/**'], testTimeout: 60_000 },
      },
      {
        extends: true,
        test: {
          name: 'app',
          include: ['test/app/**/*.test.ts'],
          testTimeout: 120_000,
          hookTimeout: 120_000,
          fileParallelism: false,
        },
      },
    ],
  },
});
