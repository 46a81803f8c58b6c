import { Fragment, type JSX } from 'preact';
import { commands } from '../actions/commands';
import { keysText } from '../actions/shortcuts';
import { BatchDialog } from '../batch/batch-dialog';
import { Palette } from '../canvas/palette';
import { forgetDraft, recover } from '../state/drafts';
import { library } from '../state/library';
import { attempt, closeDialog, closeToast, dialogs, toasts, type Dialog } from '../state/overlays';
import { useValue } from '../state/use-value';
import { IconButton } from '../widgets/buttons';
import { Modal } from '../widgets/modal';
import { ExportDialog } from './export-dialog';
import { FileBrowser } from './file-browser';

const MOUSE = {
  'Pan the graph': 'Drag the background',
  'Select many': 'Shift+drag',
  'Add a node that fits': 'Drop a link on the background',
  'Remove a link': 'Drag it off its input',
  'Select by keyboard': 'Arrows; Enter edits',
  'Turn the 3D view': 'Drag; right-drag pans',
};

export function Dialogs(): JSX.Element {
  return (
    <>
      {useValue(dialogs).map((dialog) => (
        <Fragment key={dialog}>{content(dialog)}</Fragment>
      ))}
    </>
  );
}

function content(dialog: Dialog): JSX.Element {
  const close = (): void => closeDialog(dialog);
  switch (dialog.kind) {
    case 'palette':
      return <Palette dialog={dialog} />;
    case 'export':
      return <ExportDialog onClose={close} />;
    case 'batch':
      return <BatchDialog onClose={close} />;
    case 'keys':
      return <Keys onClose={close} />;
    case 'files':
      return <FileBrowser choice={dialog.choice} answer={(paths) => (close(), dialog.answer(paths))} />;
    case 'unsaved': {
      const { answer } = dialog;
      const answers = {
        Cancel: () => answer('cancel'),
        "Don't save": () => answer('discard'),
        Save: () => answer('save'),
      };
      return (
        <Question
          title={`Save the changes to ${dialog.name}?`}
          detail="They are lost if you do not save them."
          {...{ answers, close }}
        />
      );
    }
    case 'recover': {
      const { draft } = dialog;
      const answers = { Later: () => undefined, Discard: () => forgetDraft(draft.id), Recover: () => recover(draft) };
      return (
        <Question
          title="Recover unsaved work?"
          detail={`Knotwork stopped before the changes to ${draft.opened.name} were saved.`}
          {...{ answers, close }}
        />
      );
    }
  }
}

interface QuestionProps {
  readonly title: string;
  readonly detail: string;
  /** Escape gives the first, and Enter the last. */
  readonly answers: Readonly<Record<string, () => unknown>>;
  readonly close: () => void;
}

function Question({ title, detail, answers, close }: QuestionProps): JSX.Element {
  const all = Object.entries(answers);
  const give = (act: () => unknown): void => (close(), attempt(act));
  return (
    <Modal label={title} class="sheet" onClose={() => give(all[0][1])}>
      <h2>{title}</h2>
      <p class="muted">{detail}</p>
      <footer>
        {all.map(([label, act], index) => (
          <button
            key={label}
            class={index === all.length - 1 ? 'primary' : 'outlined'}
            data-first={index === all.length - 1 || undefined}
            onClick={() => give(act)}
          >
            {label}
          </button>
        ))}
      </footer>
    </Modal>
  );
}

function Keys({ onClose }: { onClose: () => void }): JSX.Element {
  const keyed = Object.values(commands).flatMap(({ label, keys }) => (keys ? [[label, keysText(keys[0])]] : []));
  return (
    <Modal label="Mouse and keys" class="sheet keys" onClose={onClose}>
      <h2>Mouse and keys</h2>
      <ul>
        {[...Object.entries(MOUSE), ...keyed].map(([label, keys]) => (
          <li key={label}>
            {label} <small>{keys}</small>
          </li>
        ))}
      </ul>
      <footer>
        <small>Knotwork {library.version}</small>
        <button class="primary" onClick={onClose}>
          Done
        </button>
      </footer>
    </Modal>
  );
}

export function Toasts(): JSX.Element {
  return (
    <div class="toasts" aria-live="polite">
      {useValue(toasts).map((toast) => (
        <p key={toast.text} class={toast.isError ? 'toast bad' : 'toast'} role={toast.isError ? 'alert' : undefined}>
          <span>{toast.text}</span>
          {toast.action && (
            <button onClick={() => (closeToast(toast), toast.action?.run())}>{toast.action.label}</button>
          )}
          <IconButton label="Dismiss" icon="close" onClick={() => closeToast(toast)} />
        </p>
      ))}
    </div>
  );
}
