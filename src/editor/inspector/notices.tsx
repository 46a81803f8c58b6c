import type { JSX } from 'preact';
import { Icon } from '../widgets/icon';

interface Props {
  readonly errors?: readonly string[];
  readonly warnings?: readonly string[];
}

export function Notices({ errors = [], warnings = [] }: Props): JSX.Element {
  return (
    <>
      {[...errors, ...warnings].map((text, index) => (
        <p key={index} class={`notice ${index < errors.length ? 'bad' : 'warn'}`}>
          <Icon name="alert" />
          <span>{text}</span>
        </p>
      ))}
    </>
  );
}
