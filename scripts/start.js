import { createRequire } from 'node:module';
import { ensureBuilt } from './prepare.js';
import { fromRoot } from './project.js';

ensureBuilt();
// npm runs scripts in the project's folder, but the user's paths start from where they typed the command.
process.chdir(process.env.INIT_CWD ?? '.');
process.argv.splice(2, 0, 'open');
createRequire(import.meta.url)(fromRoot('dist/node/cli.cjs'));
