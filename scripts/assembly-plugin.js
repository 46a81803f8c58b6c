import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fromRoot } from './project.js';

const PREFIX = 'assembly:';
const FLAGS = [
  '-O3',
  '--enable',
  'simd,threads',
  '--sharedMemory',
  '--maximumMemory',
  '65536',
  '--runtime',
  'stub',
  '--noAssert',
  '--importMemory',
  '--initialMemory',
  '16',
  '--zeroFilledMemory',
  '--disableWarning',
  '112,201',
  '--use',
  'abort=',
];

async function compile(name) {
  const { main } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await main(
    [`assembly/${name}.ts`, '--baseDir', fromRoot(), '--outFile', 'out.wasm', ...FLAGS],
    {
      writeFile: (_, contents) => void (binary = contents),
    },
  );
  if (error) throw new Error(`assembly/${name}.ts does not compile:\n${stderr}`);
  return binary;
}

/** The compiler takes seconds to start, so what it gave is kept for as long as the sources are the same. */
async function compiled(name) {
  const hash = createHash('sha256').update(
    name + FLAGS + readFileSync(fromRoot('node_modules/assemblyscript/package.json')),
  );
  for (const file of readdirSync(fromRoot('assembly'), { recursive: true }).sort())
    if (file.endsWith('.ts')) hash.update(readFileSync(fromRoot('assembly', file)));
  const path = fromRoot('node_modules/.cache/knotwork', `${hash.digest('hex')}.wasm`);
  if (!existsSync(path)) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.${process.pid}`, await compile(name));
    renameSync(`${path}.${process.pid}`, path);
  }
  return readFileSync(path);
}

/** For Vite and Vitest: `import binary from 'assembly:index'` gives assembly/index.ts as WebAssembly, in base 64. */
export function assemblyPlugin() {
  return {
    name: 'assembly',
    resolveId: (id) => (id.startsWith(PREFIX) ? `\0${id}` : null),
    load: async (id) =>
      id.startsWith(`\0${PREFIX}`)
        ? `export default '${(await compiled(id.slice(1 + PREFIX.length))).toString('base64')}';`
        : null,
  };
}
