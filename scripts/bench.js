import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { bundleForNode } from './build-node.js';
import { fromRoot } from './project.js';

const ENDING = '.bench.ts';
const all = readdirSync(fromRoot('test/bench')).flatMap((file) =>
  file.endsWith(ENDING) ? [file.slice(0, -ENDING.length)] : [],
);
const names = process.argv.length > 2 ? process.argv.slice(2) : all;
if (names.some((name) => !all.includes(name))) {
  console.error(`The benchmarks are: ${all.join(', ')}.`);
  process.exit(2);
}

await import('./build.js');
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of names) {
  // Bundled like the product, and in a process of its own, so that neither the loader nor another benchmark slows it.
  await bundleForNode({ [name]: `test/bench/${name}${ENDING}` }, fromRoot('dist/bench'));
  const { status } = spawnSync(process.execPath, [fromRoot('dist/bench', `${name}.cjs`)], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
