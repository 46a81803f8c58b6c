import type { JSX } from 'preact';
import { counted } from '../../base/text';
import { changeNote, groupId, noteId, renameGroup } from '../edits/items';
import { doc, edit, selection } from '../state/document';
import { useValue } from '../state/use-value';
import { NodeInspector, titleParam } from './node-inspector';
import { TextField } from './text-field';

/** Edits what is selected, or else the graph's own title and description. */
export function Inspector(): JSX.Element {
  const { nodes, notes = [], groups = [], title = '', description = '' } = useValue(doc).history.present;
  const [id, ...others] = useValue(selection);
  if (others.length > 0)
    return (
      <p class="muted">{counted(others.length + 1, 'item')} selected. Right-click one to group, copy or bypass them.</p>
    );
  const node = nodes.find((node) => node.id === id);
  if (node) return <NodeInspector key={id} node={node} />;
  const note = notes.find((_, index) => noteId(index) === id);
  if (note)
    return (
      <Prose
        key={id}
        label="Note"
        text={note.text}
        onCommit={(text) => edit((graph) => changeNote(graph, id, { text }))}
      />
    );
  const group = groups.find((_, index) => groupId(index) === id);
  if (group) {
    return (
      <header key={id}>
        <TextField
          name="Title"
          param={titleParam('Group')}
          value={group.title}
          onCommit={(text) => edit((graph) => renameGroup(graph, id, String(text)))}
        />
        <code>{counted(group.nodes.length, 'node')}</code>
      </header>
    );
  }
  const set = (name: 'title' | 'description', text: unknown): void =>
    edit((graph) => ({ ...graph, [name]: text || undefined }));
  return (
    <>
      <header>
        <TextField
          name="Title"
          param={titleParam('Untitled graph')}
          value={title}
          onCommit={(text) => set('title', text)}
        />
      </header>
      <Prose key={description} label="Description" text={description} onCommit={(text) => set('description', text)} />
      <p class="muted">Select a node to see its result and change its parameters.</p>
    </>
  );
}

function Prose({
  label,
  text,
  onCommit,
}: {
  label: string;
  text: string;
  onCommit: (text: string) => void;
}): JSX.Element {
  return (
    <textarea
      key={text}
      aria-label={label}
      placeholder={label}
      rows={3}
      defaultValue={text}
      onChange={({ currentTarget }) => onCommit(currentTarget.value)}
    />
  );
}
