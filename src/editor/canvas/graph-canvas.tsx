import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { distinctUntilChanged } from 'rxjs';
import { menuItems, type MenuLayout } from '../actions/commands';
import { currentGraph, doc, selection } from '../state/document';
import { run } from '../state/run';
import { useValue } from '../state/use-value';
import { CommandButton } from '../widgets/buttons';
import { Menu } from '../widgets/menu';
import { Board } from './board';
import type { Point } from './geometry';
import { nodeState } from './node-state';
import { listenOn } from './pointer';
import { Scene } from './scene';
import { viewport } from './viewport';

const MENU: MenuLayout = ['add', 'note', null, 'cut', 'copy', 'paste', 'duplicate', 'delete', null, 'group', 'bypass'];

export function GraphCanvas(): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const outline = useRef<HTMLDivElement>(null);
  const [hint, setHint] = useState<{ text: string; at: Point } | undefined>(undefined);
  const [menuAt, setMenuAt] = useState<Point | undefined>(undefined);
  const { present } = useValue(doc).history;
  const selected = useValue(selection);

  useLayoutEffect(() => {
    if (!canvas.current) return undefined;
    const board = new Board(canvas.current);
    const onOpen = (): void => document.querySelector<HTMLElement>('.panel :is(input, textarea)')?.focus();
    const all = listenOn(canvas.current, board, { onHint: setHint, onMenu: setMenuAt, onOpen });
    all.add(board.keepDrawn());
    all.add(
      viewport.changes.subscribe(() => {
        const [x, y] = viewport.offset;
        outline.current?.style.setProperty('transform', `scale(${viewport.scale}) translate(${x}px, ${y}px)`);
      }),
    );
    all.add(doc.pipe(distinctUntilChanged((a, b) => a.serial === b.serial)).subscribe(() => viewport.fit()));
    return () => all.unsubscribe();
  }, []);

  return (
    <section class="graph" aria-label="Graph">
      <canvas
        ref={canvas}
        class="graph-canvas"
        tabIndex={0}
        role="application"
        aria-label="Graph canvas. Arrows select a node, Enter edits it, A adds one."
        aria-owns="outline"
        aria-activedescendant={selected.length > 0 ? `node-${selected.at(-1)}` : undefined}
      />
      <div ref={outline} id="outline" class="outline" role="listbox" aria-label="Nodes" aria-multiselectable>
        <Outline />
      </div>
      {present.nodes.length === 0 && (
        <p class="empty">
          <strong>An empty graph</strong>Double-click to add a node, or drop a scan here.
        </p>
      )}
      <div class="tools canvas-tools" role="toolbar" aria-label="Graph tools">
        <CommandButton id="add" icon="plus" text="Add node" />
        <CommandButton id="note" icon="note" />
        <CommandButton id="tidy" icon="tidy" />
        <CommandButton id="fit" icon="fit" />
        <hr />
        <CommandButton id="undo" icon="undo" />
        <CommandButton id="redo" icon="redo" />
      </div>
      {hint && (
        <p class="hint" style={{ left: `${hint.at[0] + 16}px`, top: `${hint.at[1] + 18}px` }}>
          {hint.text}
        </p>
      )}
      {menuAt && (
        <Menu at={menuAt} menus={[{ label: 'Edit', items: menuItems(MENU) }]} onClose={() => setMenuAt(undefined)} />
      )}
    </section>
  );
}

/** The nodes and their ports as unseen elements over their pictures, for screen readers and magnifiers. */
function Outline(): JSX.Element {
  useValue(doc);
  useValue(run);
  const selected = useValue(selection);
  const graph = currentGraph();
  const placed = (x: number, y: number): Record<string, string> => ({ left: `${x}px`, top: `${y}px` });
  return (
    <>
      {[...new Scene(graph).nodes.values()].map(({ node: { id }, title, rect: [x, y, width, height], ports }) => {
        const { state, text = state } = nodeState(graph, id);
        const style = { ...placed(x, y), width: `${width}px`, height: `${height}px` };
        return (
          <div
            key={id}
            id={`node-${id}`}
            role="option"
            aria-label={`${title}: ${text}`}
            aria-selected={selected.includes(id)}
            data-state={state}
            style={style}
          >
            {ports.map(({ side, name, at }) => (
              <i key={side + name} data-port={`${side}.${name}`} style={placed(at[0] - x, at[1] - y)} />
            ))}
          </div>
        );
      })}
    </>
  );
}
