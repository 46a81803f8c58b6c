import { chmod, writeFile } from 'node:fs/promises';
import { build } from 'vite';
import { assemblyPlugin } from './assembly-plugin.js';
import { buildTypes } from './build-types.js';
import { fromRoot, manifest, sourceHash } from './project.js';

/** CommonJS for Node 18, which the oldest Electron that we test on holds. */
export async function bundleForNode(entries, outDir = fromRoot('dist/node')) {
  await build({
    configFile: false,
    root: fromRoot(),
    logLevel: 'warn',
    plugins: [assemblyPlugin()],
    define: { KNOTWORK_BUILD: JSON.stringify({ version: manifest.version, id: sourceHash() }) },
    // For Node, rxjs offers only CommonJS, all of which would be bundled and run at every start.
    resolve: { alias: [{ find: /^rxjs$/, replacement: fromRoot('node_modules/rxjs/dist/esm/index.js') }] },
    ssr: { noExternal: true, external: [...Object.keys(manifest.dependencies), 'electron'] },
    build: {
      ssr: true,
      target: 'node18',
      outDir,
      emptyOutDir: false,
      rolldownOptions: {
        checks: { ineffectiveDynamicImport: false },
        input: Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, fromRoot(path)])),
        output: {
          format: 'cjs',
          entryFileNames: '[name].cjs',
          chunkFileNames: '[name]-[hash].cjs',
          banner: ({ fileName }) => (fileName === 'cli.cjs' ? '#!/usr/bin/env node' : ''),
        },
      },
    },
  });
}

export async function buildNode(moreEntries = {}) {
  await bundleForNode({
    cli: 'src/cli/main.ts',
    library: 'src/library/index.ts',
    'batch-lane': 'src/batch/lane.ts',
    ...moreEntries,
  });
  // On its own, so that a thread loads one file and nothing that it does not need.
  await bundleForNode({ worker: 'src/engine/threads/worker.ts' });
  await chmod(fromRoot('dist/node/cli.cjs'), 0o755);
  buildTypes();
  await writeFile(fromRoot('dist/node/build-id'), sourceHash());
}
