import type { JSX } from 'preact';
import { paramAt } from '../../engine/graph/settings';
import { paramText } from '../../engine/param-text';
import { startFolder } from '../actions/files';
import { setParam } from '../edits/settings';
import { chooseFiles } from '../platform/files';
import { fileName } from '../platform/paths';
import { currentGraph, edit } from '../state/document';
import { catalogue, library } from '../state/library';
import { attempt } from '../state/overlays';
import { Icon } from '../widgets/icon';
import { TextField, type FieldProps } from './text-field';

/** What a field needs to show and edit the parameter at `address`. */
export function fieldAt(address: string, name?: string): FieldProps | undefined {
  const found = paramAt(currentGraph(), catalogue, address);
  const onCommit = (value: unknown): void => edit((graph) => setParam(graph, catalogue, address, value));
  return found && { ...found, name: name ?? found.param.label, onCommit };
}

/** `startCells` as "Start cells". */
export function settingLabel(name: string): string {
  const words = name
    .replace(/(?<=\p{Ll})\p{Lu}(?=\p{Ll})/gu, (first) => first.toLowerCase().padStart(2))
    // Two letters are an abbreviation.
    .replace(/^\p{Ll}{2}(?= )/u, (letters) => letters.toUpperCase());
  return name.length <= 2
    ? name
    : words.replace(/(?<=\p{Ll})\p{Lu}/gu, ' $&').replace(/^./u, (first) => first.toUpperCase());
}

/** The control that suits a parameter's kind. */
export function Field(props: FieldProps): JSX.Element {
  const { name, param, value, onCommit } = props;
  switch (param.kind) {
    case 'flag':
      return (
        <input
          type="checkbox"
          aria-label={name}
          checked={value === true}
          onChange={({ currentTarget }) => onCommit(currentTarget.checked)}
        />
      );
    case 'choice':
      return (
        <select
          aria-label={name}
          value={paramText(value)}
          onChange={({ currentTarget }) => onCommit(currentTarget.value)}
        >
          {[...new Set([...param.options, paramText(value)])].map((option) => (
            <option key={option}>{option}</option>
          ))}
        </select>
      );
    case 'choices': {
      const has = (option: string): boolean => Array.isArray(value) && value.includes(option);
      return (
        <span class="chips" role="group" aria-label={name}>
          {param.options.map((option) => (
            <button
              key={option}
              type="button"
              aria-pressed={has(option)}
              onClick={() => onCommit(param.options.filter((other) => has(other) !== (other === option)))}
            >
              {option}
            </button>
          ))}
        </span>
      );
    }
    case 'file':
    case 'scan':
      return <FileField {...props} />;
    default:
      return <TextField {...props} />;
  }
}

function FileField({ name, param, value, onCommit }: FieldProps): JSX.Element {
  const path = paramText(value);
  const choose = async (): Promise<void> => {
    const endings = param.kind === 'file' ? param.endings : library.scanEndings;
    const [chosen] = await chooseFiles({ kind: 'open', title: `Choose: ${name}`, start: startFolder(), endings });
    if (chosen) onCommit(chosen);
  };
  return (
    <button
      type="button"
      class="file outlined"
      title={path || undefined}
      aria-label={`${name}: ${fileName(path) || 'choose a file'}`}
      onClick={() => attempt(choose)}
    >
      <Icon name="folder" />
      <span>{fileName(path) || (param.kind === 'scan' ? 'Sample · open yours…' : 'Choose…')}</span>
    </button>
  );
}
