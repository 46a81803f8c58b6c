import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { fromEvent, merge } from 'rxjs';
import { Icon, type IconName } from './icon';

interface Props {
  readonly label: string;
  readonly icon: IconName;
  readonly isOn?: boolean;
  readonly children: ComponentChildren;
}

/** A button that opens a small panel, until the user turns to something else. */
export function Popover({ label, icon, isOn, children }: Props): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const leaving = merge(fromEvent(document, 'pointerdown'), fromEvent(document, 'focusin')).subscribe(
      ({ target }) => {
        if (!root.current?.contains(target as Node)) setOpen(false);
      },
    );
    return () => leaving.unsubscribe();
  }, []);
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key !== 'Escape') return;
    setOpen(false);
    root.current?.querySelector('button')?.focus();
  };
  return (
    <div ref={root} onKeyDown={onKeyDown}>
      <button
        class={isOn ? 'on' : undefined}
        aria-label={label}
        title={label}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        <Icon name={icon} />
      </button>
      {isOpen && (
        <div class="popover" role="group" aria-label={label}>
          {children}
        </div>
      )}
    </div>
  );
}
