import { rm } from 'node:fs/promises';
import { buildEditor } from './build-editor.js';
import { buildNode, bundleForNode } from './build-node.js';
import { fromRoot } from './project.js';

await rm(fromRoot('dist'), { recursive: true, force: true });
await buildEditor();
// On its own, since a sandboxed preload script cannot load another file.
await bundleForNode({ preload: 'src/desktop/preload.ts' });
// Last, since it marks the build as complete.
await buildNode({
  desktop: 'src/desktop/main.ts',
  'desktop-engine': 'src/desktop/engine-process.ts',
  'server-engine': 'src/server/engine-process.ts',
});
