import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { catalogue } from '../../nodes';
import { readText } from '../base/files/read-text';
import { writeAtomically } from '../base/files/write-atomically';
import { mapValues, own } from '../base/own';
import { listed } from '../base/text';
import { UsageError } from '../base/user-error';
import { graphText, parseGraph, type Graph } from '../engine/graph/graph-file';
import { isPath } from '../engine/param';
import { packageFile } from './package-files';

const ENDING = '.graph.json';

/** In memory a graph's paths are absolute; in its file they are relative to that file. */
export interface OpenGraph {
  readonly name: string;
  readonly graph: Graph;
  /** Absent for a bundled graph. */
  readonly path?: string;
}

export function bundledGraphNames(): string[] {
  const files = readdirSync(packageFile('graphs')).filter((file) => file.endsWith(ENDING));
  return files.map((file) => basename(file, ENDING)).sort();
}

/** By a bundled graph's name, or by path. */
export async function openGraph(nameOrPath: string): Promise<OpenGraph> {
  const names = bundledGraphNames();
  if (names.includes(nameOrPath))
    return { name: nameOrPath, graph: await readGraph(packageFile('graphs', nameOrPath + ENDING)) };
  if (!/[./\\]/.test(nameOrPath) && !existsSync(nameOrPath)) {
    throw new UsageError(
      `There is no graph "${nameOrPath}". Give the path of a graph file, or one of ${listed(names)}.`,
    );
  }
  const name = basename(nameOrPath).replace(/(\.graph)?\.json$/i, '');
  return { name, graph: await readGraph(nameOrPath), path: resolve(nameOrPath) };
}

async function readGraph(path: string): Promise<Graph> {
  return withPaths(parseGraph(await readText(path), path), (stored) => resolve(dirname(path), stored));
}

export async function saveGraph(path: string, graph: Graph): Promise<void> {
  const portable = (file: string): string => {
    const way = relative(dirname(resolve(path)), file);
    return isAbsolute(way) ? way : way.split(sep).join('/');
  };
  await writeAtomically(path, graphText(withPaths(graph, portable)));
}

/** The graph with every path that is set passed through `change`. */
export function withPaths(graph: Graph, change: (path: string) => string): Graph {
  const nodes = graph.nodes.map((node) => {
    const params = mapValues(node.params, (value, name) => {
      const param = own(catalogue.get(node.type)?.params, name);
      return param && isPath(param) && typeof value === 'string' && value !== '' ? change(value) : value;
    });
    return { ...node, params };
  });
  return { ...graph, nodes };
}

export function pathsOf(graph: Graph): string[] {
  const paths: string[] = [];
  withPaths(graph, (path) => (paths.push(path), path));
  return paths;
}
