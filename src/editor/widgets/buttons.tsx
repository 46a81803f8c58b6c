import type { JSX } from 'preact';
import { commands, perform, type CommandId } from '../actions/commands';
import { keysText } from '../actions/shortcuts';
import { Icon, type IconName } from './icon';

interface IconButtonProps {
  readonly label: string;
  readonly icon: IconName;
  readonly isOn?: boolean;
  readonly disabled?: boolean;
  readonly onClick: (event: MouseEvent) => void;
}

export function IconButton({ label, icon, isOn, disabled, onClick }: IconButtonProps): JSX.Element {
  return (
    <button type="button" aria-label={label} title={label} aria-pressed={isOn} disabled={disabled} onClick={onClick}>
      <Icon name={icon} />
    </button>
  );
}

interface CommandButtonProps {
  readonly id: CommandId;
  readonly icon: IconName;
  readonly text?: string;
  readonly class?: string;
}

export function CommandButton({ id, icon, text, class: look }: CommandButtonProps): JSX.Element {
  const { label, keys, isEnabled, scope } = commands[id];
  const act = (): void => {
    if (scope) document.querySelector<HTMLElement>('.graph-canvas')?.focus();
    perform(id);
  };
  return (
    <button
      class={look}
      aria-label={text ?? label}
      title={keys ? `${label} (${keysText(keys[0])})` : label}
      disabled={isEnabled?.() === false}
      onClick={act}
    >
      <Icon name={icon} />
      {text}
    </button>
  );
}
