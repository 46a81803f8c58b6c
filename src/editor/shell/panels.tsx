import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { BehaviorSubject } from 'rxjs';
import { Inspector } from '../inspector/inspector';
import { ResultPanel } from '../inspector/result-panel';
import { selection } from '../state/document';
import { useValue } from '../state/use-value';

/** The tabs under the view. To add a panel, add its component here. */
const PANELS = { Result: ResultPanel, Inspector };
type PanelName = keyof typeof PANELS;
const NAMES = Object.keys(PANELS) as PanelName[];

export const openPanel = new BehaviorSubject<PanelName>('Result');

export function Panels(): JSX.Element {
  const open = useValue(openPanel);
  const selected = useValue(selection);
  useLayoutEffect(() => openPanel.next(selected.length > 0 ? 'Inspector' : 'Result'), [selected.join()]);
  const Panel = PANELS[open];
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
    openPanel.next(NAMES[(NAMES.indexOf(open) + (key === 'ArrowRight' ? 1 : NAMES.length - 1)) % NAMES.length]);
    document.getElementById(`tab-${openPanel.value}`)?.focus();
  };
  return (
    <section class="panels">
      <div role="tablist" onKeyDown={onKeyDown}>
        {NAMES.map((name) => (
          <button
            key={name}
            id={`tab-${name}`}
            role="tab"
            aria-selected={name === open}
            tabIndex={name === open ? 0 : -1}
            onClick={() => openPanel.next(name)}
          >
            {name}
          </button>
        ))}
      </div>
      <div key={open + selected.join()} class="panel" role="tabpanel" aria-labelledby={`tab-${open}`}>
        <Panel />
      </div>
    </section>
  );
}
