import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, posix } from 'node:path';
import typescript from 'typescript';
import { fromRoot } from './project.js';

function write(path, text) {
  mkdirSync(dirname(fromRoot('dist/types', path)), { recursive: true });
  writeFileSync(fromRoot('dist/types', path), text);
}

/** Declarations for the library entry and for what those refer to, and nothing else. */
export function buildTypes() {
  const modules = new Set(['src/library/index']);
  for (const module of modules) {
    const { outputText } = typescript.transpileDeclaration(readFileSync(fromRoot(`${module}.ts`), 'utf8'), {
      compilerOptions: { stripInternal: true },
    });
    write(`${module}.d.ts`, outputText);
    for (const { fileName } of typescript.preProcessFile(outputText).importedFiles) {
      modules.add(posix.join(posix.dirname(module), fileName));
    }
  }
  write('package.json', '{ "type": "commonjs" }\n');
}
