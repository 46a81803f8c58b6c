import type { JSX } from 'preact';

interface Props {
  readonly label: string;
  readonly share: number;
  /** A selector for the ancestor that it divides. */
  readonly within: string;
  readonly isHorizontal?: boolean;
  readonly least?: number;
  readonly onChange: (share: number) => void;
}

const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: -0.02,
  ArrowUp: -0.02,
  ArrowRight: 0.02,
  ArrowDown: 0.02,
};

export function Splitter({ label, share, within, isHorizontal, least = 0.25, onChange }: Props): JSX.Element {
  const change = (wanted: number): void => onChange(Math.max(least, Math.min(1 - least / 2, wanted)));
  return (
    <div
      class="splitter"
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation={isHorizontal ? 'horizontal' : 'vertical'}
      aria-valuenow={Math.round(100 * share)}
      onKeyDown={({ key }) => key in KEY_STEPS && change(share + KEY_STEPS[key])}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={({ currentTarget, pointerId, clientX, clientY }) => {
        const whole = currentTarget.closest(within)?.getBoundingClientRect();
        if (!whole || !currentTarget.hasPointerCapture(pointerId)) return;
        change(isHorizontal ? (clientY - whole.top) / whole.height : (clientX - whole.left) / whole.width);
      }}
    />
  );
}
