import type { JSX } from 'preact';
import type { Menus } from '../../session/desktop-protocol';
import { perform, type CommandId } from '../actions/commands';
import { keysText } from '../actions/shortcuts';
import type { Point } from '../canvas/geometry';
import { Icon } from './icon';
import { Modal } from './modal';

interface Props {
  readonly at: Point;
  /** Side by side. */
  readonly menus: Menus;
  readonly onClose: () => void;
}

const SIZE = { width: 230, row: 27 };

export function Menu({ at: [x, y], menus, onClose }: Props): JSX.Element {
  const height = SIZE.row * Math.max(...menus.map(({ items }) => items.length));
  const left = Math.max(0, Math.min(x, innerWidth - SIZE.width * menus.length));
  const style = { left: `${left}px`, top: `${Math.max(0, Math.min(y, innerHeight - height))}px` };
  const choose = (id: string): void => {
    onClose();
    // Once the menu has gone, and the focus is back.
    setTimeout(() => perform(id as CommandId));
  };
  return (
    <Modal label="Menu" class="menu" style={style} onClose={onClose}>
      {menus.map(({ label, items }) => (
        <div key={label} role="menu" aria-label={label} onKeyDown={moveFocus}>
          {menus.length > 1 && <h3>{label}</h3>}
          {items.map((item) =>
            item ? (
              <button
                role={item.checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
                aria-checked={item.checked}
                disabled={!item.enabled}
                onClick={() => choose(item.id)}
              >
                {item.label}
                {item.checked && <Icon name="check" />}
                <small>{item.keys && keysText(item.keys)}</small>
              </button>
            ) : (
              <hr />
            ),
          )}
        </div>
      ))}
    </Modal>
  );
}

function moveFocus(event: KeyboardEvent): void {
  if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
  const items = [...document.querySelectorAll<HTMLElement>('.menu button:enabled')];
  const next = items.indexOf(event.target as HTMLElement) + (event.key === 'ArrowDown' ? 1 : -1);
  items.at(next % items.length)?.focus();
}
