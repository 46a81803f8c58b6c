import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { NodeDescription } from '../../engine/define-node';
import { withNewNode } from '../actions/editing';
import { currentGraph, edit } from '../state/document';
import { catalogue } from '../state/library';
import { closeDialog, type Dialog } from '../state/overlays';
import { Modal } from '../widgets/modal';
import { scrolledTo, useListKeys } from '../widgets/use-list-keys';
import { searchNodes } from './search-nodes';

const SIZE = [340, 420];

export function Palette({ dialog }: { dialog: Extract<Dialog, { kind: 'palette' }> }): JSX.Element {
  const { at, place, from } = dialog;
  const [query, setQuery] = useState('');
  const offered = useMemo(() => {
    const all = [...catalogue.values()];
    return from ? all.filter((node) => withNewNode(currentGraph(), node, place, from).port) : all;
  }, [dialog]);
  const found = searchNodes(offered, query);
  const add = (node: NodeDescription): void => {
    const { graph, id } = withNewNode(currentGraph(), node, place, from);
    closeDialog(dialog);
    edit(() => graph, [id]);
  };
  const { active, setActive, onKeyDown } = useListKeys(found, add);
  const [left, top] = [innerWidth, innerHeight].map(
    (room, i) => `${Math.max(8, Math.min(at[i], room - SIZE[i] - 8))}px`,
  );

  return (
    <Modal label="Add a node" class="palette" style={{ left, top }} onClose={() => closeDialog(dialog)}>
      <input
        type="search"
        aria-label="Search nodes"
        aria-controls="palette-list"
        aria-activedescendant={`palette-${active}`}
        placeholder={from ? `Nodes that fit “${from.address.split('.')[1]}”` : 'Search nodes'}
        onInput={({ currentTarget }) => (setQuery(currentTarget.value), setActive(0))}
        onKeyDown={onKeyDown}
      />
      <ul id="palette-list" class="list" role="listbox" aria-label="Nodes to add">
        {found.map((node, index) => (
          <li
            key={node.type}
            id={`palette-${index}`}
            role="option"
            aria-selected={index === active}
            ref={scrolledTo(index === active)}
            onPointerMove={() => setActive(index)}
            onClick={() => add(node)}
          >
            <i class="swatch" style={{ background: Object.values(node.outputs).at(0)?.colour }} />
            <span>{node.title}</span>
            <small>{node.type.split('/')[0]}</small>
          </li>
        ))}
      </ul>
      <p class="muted">{found[active]?.help ?? 'No node matches.'}</p>
    </Modal>
  );
}
