import { rm } from 'node:fs/promises';
import { buildNode } from './build-node.js';
import { fromRoot } from './project.js';

await rm(fromRoot('dist'), { recursive: true, force: true });
await buildNode();
