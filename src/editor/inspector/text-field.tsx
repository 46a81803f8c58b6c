import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../base/user-error';
import type { Param } from '../../engine/param';
import { allowedValues } from '../../engine/param-schema';
import { paramText, parseParam } from '../../engine/param-text';

export interface FieldProps {
  readonly name: string;
  readonly param: Param;
  readonly value: unknown;
  readonly onCommit: (value: unknown) => void;
}

/** Takes its text on Enter or when it is left. Text that the parameter refuses stays, with the reason. */
export function TextField({ name, param, value, onCommit }: FieldProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const [error, setError] = useState('');
  const show = (): void => {
    if (input.current) input.current.value = input.current.defaultValue = paramText(value);
    setError('');
  };
  useLayoutEffect(show, [paramText(value)]);
  const commit = (text: string): void => {
    try {
      onCommit(text.trim() === '' && param.kind === 'number' ? param.default : parseParam(name, param, text));
      setError('');
    } catch (fault) {
      setError(messageOf(fault));
    }
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') show();
    if (param.kind !== 'number' || !param.integer || typeof value !== 'number' || !/^Arrow(Up|Down)$/.test(event.key))
      return;
    event.preventDefault();
    commit(String(value + (event.key === 'ArrowUp' ? 1 : -1)));
  };
  return (
    <span class="text-field">
      <input
        ref={input}
        type="text"
        style={{ '--letters': Math.min(14, Math.max(4, paramText(value).length)) }}
        aria-label={name}
        aria-invalid={error !== ''}
        title={param.kind === 'text' ? undefined : `Takes ${allowedValues(param)}`}
        placeholder={param.kind === 'text' ? paramText(param.default) : param.kind === 'numbers' ? '—' : undefined}
        spellcheck={false}
        autocomplete="off"
        onChange={({ currentTarget }) => commit(currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      {error && (
        <span class="error" role="alert">
          {error}
        </span>
      )}
    </span>
  );
}
