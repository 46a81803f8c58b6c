import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { chooseGraph, chooseScans, newGraph, openBundled, openFiles } from '../actions/files';
import logo from '../icon.svg';
import { ask } from '../platform/engine';
import { fileName, folderOf } from '../platform/paths';
import { library } from '../state/library';
import { attempt, isGalleryOpen, task } from '../state/overlays';
import { useValue } from '../state/use-value';
import { IconButton } from '../widgets/buttons';
import { Icon } from '../widgets/icon';

/** Made by scripts/pictures.js, from each graph's sample. */
const PICTURES = import.meta.glob<string>('./pictures/*.webp', { eager: true, import: 'default' });

export function Gallery(): JSX.Element {
  const [recent, setRecent] = useState<readonly string[]>([]);
  const first = useRef<HTMLButtonElement>(null);
  const waiting = useValue(task);
  useEffect(() => {
    first.current?.focus();
    attempt(async () => setRecent(await ask('recent', {})));
  }, []);
  const close = (): void => isGalleryOpen.next(false);
  return (
    <section class="gallery" aria-label="Gallery" onKeyDown={({ key }) => key === 'Escape' && close()}>
      <aside>
        <h1>
          <img src={logo} alt="" /> Knotwork
        </h1>
        <button ref={first} class="invitation" onClick={() => attempt(() => chooseScans('suited'))}>
          {waiting ? <i class="spinner" /> : <Icon name="export" />}
          <strong>{waiting ?? 'Drop a scan, or choose one'}</strong>
          <small>Knotwork picks the graph that suits it, and fits a surface.</small>
        </button>
        <button onClick={() => attempt(chooseGraph)}>
          <Icon name="folder" /> Open a graph…
        </button>
        <button onClick={() => attempt(newGraph)}>
          <Icon name="plus" /> New empty graph
        </button>
        {recent.length > 0 && <h3>Recent</h3>}
        {recent.map((path) => (
          <button key={path} class="recent" title={path} onClick={() => attempt(() => openFiles([path]))}>
            <span>{fileName(path)}</span> <small>{fileName(folderOf(path))}</small>
          </button>
        ))}
      </aside>
      <div>
        <header>
          <h2>Start from a method</h2>
          <IconButton label="Close the gallery" icon="close" onClick={close} />
        </header>
        <div class="cards">
          {library.bundled.map((opened) => (
            <button
              key={opened.name}
              class="card"
              data-graph={opened.name}
              title={opened.graph.description}
              onClick={() => attempt(() => openBundled(opened))}
            >
              <span class="picture">
                <img src={PICTURES[`./pictures/${opened.name}.webp`] ?? logo} alt="" />
              </span>
              <strong>{opened.graph.title ?? opened.name}</strong>
              <small>{opened.graph.description}</small>
            </button>
          ))}
        </div>
      </div>
    </section>
  );
}
