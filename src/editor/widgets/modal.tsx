import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface Props {
  readonly label: string;
  readonly class: string;
  readonly style?: Record<string, string>;
  readonly onClose: () => void;
  readonly children: ComponentChildren;
}

/** The browser's own dialog, which holds the focus and hands it back. Escape or a press outside closes it. */
export function Modal({ label, class: look, style, onClose, children }: Props): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.querySelector<HTMLElement>('[data-first]')?.focus();
    return () => element?.close();
  }, []);
  const dismiss = (event: Event): void => {
    event.preventDefault();
    onClose();
  };
  return (
    <dialog
      ref={dialog}
      class={look}
      style={style}
      aria-label={label}
      onCancel={dismiss}
      onPointerDown={(event) => event.target === dialog.current && dismiss(event)}
    >
      <div>{children}</div>
    </dialog>
  );
}
