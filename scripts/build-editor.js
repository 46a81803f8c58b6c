import { build } from 'vite';
import { fromRoot } from './project.js';

/** One flat folder with nothing inline, as the content security policy asks, for the oldest Electron we test on. */
export async function buildEditor() {
  await build({
    configFile: false,
    root: fromRoot('src/editor'),
    logLevel: 'warn',
    build: {
      target: 'chrome114',
      outDir: fromRoot('dist/editor'),
      emptyOutDir: true,
      assetsDir: '',
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 1000,
      modulePreload: { polyfill: false },
      // litegraph's widgets use eval. We never show them, and the policy would refuse it.
      rolldownOptions: { checks: { eval: false } },
    },
  });
}
