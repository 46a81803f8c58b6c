import type { NodeDescription } from '../../engine/define-node';
import type { GraphNode } from '../../engine/graph/graph-file';
import type { Start } from '../../session/protocol';

/** Both are filled once, from what the engine tells at the start, before anything is drawn. */
export const catalogue = new Map<string, NodeDescription>();
export const library = {} as Pick<Start, 'version' | 'bundled' | 'scanEndings' | 'folder'>;

export const titleOfNode = ({ title, type }: GraphNode): string => title || (catalogue.get(type)?.title ?? type);

export function fillLibrary({ nodes, version, bundled, scanEndings, folder }: Start): void {
  for (const node of nodes) catalogue.set(node.type, node);
  Object.assign(library, { version, bundled, scanEndings, folder });
}
