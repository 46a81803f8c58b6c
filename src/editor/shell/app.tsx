import type { JSX } from 'preact';
import { GraphCanvas } from '../canvas/graph-canvas';
import { Gallery } from '../gallery/gallery';
import { isGalleryOpen } from '../state/overlays';
import { preferences } from '../state/preferences';
import { patch, useValue } from '../state/use-value';
import { Viewer } from '../viewer/viewer';
import { Splitter } from '../widgets/splitter';
import { Dialogs, Toasts } from './dialogs';
import { DropZone } from './drop-zone';
import { Panels } from './panels';
import { SettingsBar } from './settings-bar';
import { TopBar } from './top-bar';

export function App(): JSX.Element {
  const { show, graphShare, viewShare } = useValue(preferences);
  const isCovered = useValue(isGalleryOpen);
  const shares = { '--graph-share': `${100 * graphShare}%`, '--view-share': `${100 * viewShare}%` };
  return (
    <>
      <div class="app" inert={isCovered}>
        <TopBar />
        <SettingsBar />
        <main class={`show-${show}`} style={shares}>
          <GraphCanvas />
          <Splitter
            label="Graph and view"
            share={graphShare}
            within="main"
            onChange={(share) => patch(preferences, { graphShare: share })}
          />
          <Viewer />
          <Splitter
            label="View and panels"
            share={viewShare}
            within="main"
            isHorizontal
            onChange={(share) => patch(preferences, { viewShare: share })}
          />
          <Panels />
        </main>
      </div>
      {isCovered && <Gallery />}
      <Toasts />
      <Dialogs />
      <DropZone />
    </>
  );
}
