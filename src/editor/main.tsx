import { render } from 'preact';
import { openLaunch } from './actions/files';
import { listenForShortcuts } from './actions/shortcuts';
import { attendToWindow } from './actions/window';
import { ask } from './platform/engine';
import { App } from './shell/app';
import { load } from './state/document';
import { keepDrafts } from './state/drafts';
import { fillLibrary, library } from './state/library';
import { attempt, isGalleryOpen, showDialog } from './state/overlays';
import { keepPreferences } from './state/preferences';
import { followEdits } from './state/run';
import { followPreviews } from './viewer/picture';
import './styles/index.css';

const FIRST_GRAPH = 'mba-projection';

async function start(): Promise<void> {
  // The token is in a cookie by now, and should not stay in the address bar.
  if (location.search) history.replaceState(null, '', '/');
  const started = await ask('start', {});
  const { launch, drafts, isFirst } = started;
  fillLibrary(started);
  keepPreferences(started.preferences);
  const first = library.bundled.find(({ name }) => name === FIRST_GRAPH);
  if (launch.graph || launch.scans.length > 0) attempt(() => openLaunch(launch));
  else if (first) {
    load(first, { isChosen: false });
    isGalleryOpen.next(!isFirst);
  }
  if (drafts.length > 0) showDialog({ kind: 'recover', draft: drafts[0] });
  render(<App />, document.body);
  for (const follow of [followEdits, followPreviews, keepDrafts, listenForShortcuts, attendToWindow]) follow();
}

start().catch(() => {
  document.body.textContent = 'The engine did not start. Close Knotwork and start it again.';
});
