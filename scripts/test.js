import { ensureBuilt, runOrExit } from './prepare.js';
import { fromRoot } from './project.js';

ensureBuilt();
runOrExit(process.execPath, [
  fromRoot('node_modules/vitest/vitest.mjs'),
  'run',
  '--project',
  'unit',
  ...process.argv.slice(2),
]);
