import type { JSX } from 'preact';
import { chooseFiles } from '../platform/files';
import { attempt } from '../state/overlays';

interface Props {
  readonly label: string;
  readonly value: string;
  readonly hint?: string;
  /** Tells the Browse buttons apart, where a dialog has several. */
  readonly browseLabel?: string;
  readonly chooser: { readonly title: string; readonly start: string };
  readonly onChange: (folder: string) => void;
  readonly onEnter?: () => void;
}

export function FolderField({ label, value, hint, browseLabel, chooser, onChange, onEnter }: Props): JSX.Element {
  const browse = async (): Promise<void> => {
    const [chosen] = await chooseFiles({ kind: 'folder', ...chooser });
    if (chosen) onChange(chosen);
  };
  return (
    <div class="setting">
      <span>{label}</span>
      <span class="path">
        <input
          type="text"
          aria-label={label}
          value={value}
          placeholder={hint}
          spellcheck={false}
          onInput={({ currentTarget }) => onChange(currentTarget.value)}
          onKeyDown={({ key }) => key === 'Enter' && onEnter?.()}
        />
        <button class="outlined" aria-label={browseLabel} onClick={() => attempt(browse)}>
          Browse…
        </button>
      </span>
    </div>
  );
}
