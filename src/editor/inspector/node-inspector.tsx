import type { JSX } from 'preact';
import { formatDuration } from '../../base/text';
import type { GraphNode } from '../../engine/graph/graph-file';
import { Wiring } from '../../engine/graph/wiring';
import { param, type Param } from '../../engine/param';
import { allowedValues } from '../../engine/param-schema';
import { paramText } from '../../engine/param-text';
import { portText } from '../../engine/port';
import { nodeState } from '../canvas/node-state';
import { addLink, refusalOf, removeLink } from '../edits/links';
import { changeNode, toggleBypass } from '../edits/nodes';
import { settingOf, toggleSetting } from '../edits/settings';
import { currentGraph, edit } from '../state/document';
import { catalogue } from '../state/library';
import { run } from '../state/run';
import { useValue } from '../state/use-value';
import { IconButton } from '../widgets/buttons';
import { Field, fieldAt } from './field';
import { Notices } from './notices';
import { TextField } from './text-field';

export const titleParam = (usual: string): Param => param.text({ label: 'Title', help: '', default: usual });

export function NodeInspector({ node }: { node: GraphNode }): JSX.Element {
  const { id, type } = node;
  const wiring = new Wiring(currentGraph(), catalogue);
  const definition = wiring.definition(id);
  const usual = definition?.title ?? type;
  const rename = (text: unknown): void =>
    edit((graph) => changeNode(graph, id, { title: text === usual ? undefined : String(text).trim() || undefined }));
  return (
    <>
      <header>
        <TextField name="Title" param={titleParam(usual)} value={node.title ?? usual} onCommit={rename} />
        <code title={`Its id, as in --set ${id}.NAME=VALUE, and its type`}>
          {id} · {type}
        </code>
        {definition && !definition.role?.startsWith('repeat') && (
          <label class="check">
            <input
              type="checkbox"
              checked={node.bypassed === true}
              onChange={() => edit((graph) => toggleBypass(graph, [id]))}
            />
            Bypass
          </label>
        )}
      </header>
      <p class="muted">{definition?.help ?? 'This node is kept as it is, and saved back unchanged.'}</p>
      <Outcome id={id} />
      {Object.keys(definition?.params ?? {}).map((name) => (
        <ParamRow key={name} address={`${id}.${name}`} />
      ))}
      {Object.keys(definition?.inputs ?? {}).map((name) => (
        <InputRow key={name} wiring={wiring} id={id} name={name} />
      ))}
    </>
  );
}

function Outcome({ id }: { id: string }): JSX.Element {
  useValue(run);
  const { state, text = '', ms, cached, warnings } = nodeState(currentGraph(), id);
  if (state === 'failed') return <Notices errors={[text]} />;
  if (state === 'unsound') return <Notices warnings={[text]} />;
  return (
    <>
      <p class="outcome">
        {text} {state === 'done' && <small>{formatDuration(ms) + (cached ? ', from the cache' : '')}</small>}
      </p>
      <Notices warnings={warnings} />
    </>
  );
}

function ParamRow({ address }: { address: string }): JSX.Element | null {
  const field = fieldAt(address);
  const { result } = run.value;
  if (!field) return null;
  const { name, param, value, onCommit } = field;
  const setting = settingOf(currentGraph(), address);
  const unit = param.unit === 'length' ? (result?.report.fit?.unit ?? 'scan units') : param.unit;
  const hasRange = ['number', 'numbers', 'direction'].includes(param.kind);
  return (
    <div class="row">
      <span>
        {name} <small>{unit}</small>
      </span>
      <Field {...field} />
      <span class="row-tools">
        <IconButton
          label={`Reset ${name}`}
          icon="reset"
          disabled={paramText(value) === paramText(param.default)}
          onClick={() => onCommit(param.default)}
        />
        {param.kind !== 'scan' && (
          <IconButton
            label={setting ? `${name} is the graph's setting “${setting}”` : `Make ${name} a setting of the graph`}
            icon="setting"
            isOn={setting !== undefined}
            onClick={() => edit((graph) => toggleSetting(graph, address))}
          />
        )}
      </span>
      <small class="help">
        {param.help} {hasRange && <em>Takes {allowedValues(param)}.</em>}
      </small>
    </div>
  );
}

/** Wiring without the mouse. For a list, choosing an output adds its link, or removes it. */
function InputRow({ wiring, id, name }: { wiring: Wiring; id: string; name: string }): JSX.Element {
  const to = `${id}.${name}`;
  const { graph } = wiring;
  const [port, sources] = [wiring.port(to, 'inputs'), wiring.sources(to)];
  const offered = graph.nodes
    .flatMap((node) => Object.keys(wiring.definition(node.id)?.outputs ?? {}).map((output) => `${node.id}.${output}`))
    .filter((from) => !refusalOf(graph, catalogue, { from, to }));
  const choose = (from: string): void => {
    const gone = from ? sources.filter((source) => source === from) : sources;
    if (from && gone.length === 0) edit(() => addLink(graph, catalogue, { from, to }));
    else edit(() => gone.reduce((rest, source) => removeLink(rest, { from: source, to }), graph));
  };
  return (
    <div class="row">
      <span>
        <i class="swatch" style={{ background: port?.colour }} /> {name}
      </span>
      <select
        aria-label={`Input ${name}`}
        value={sources.join(', ')}
        onChange={({ currentTarget }) => choose(currentTarget.value)}
      >
        <option value="">Not linked</option>
        {[...new Set([...offered, sources.join(', ')])].filter(Boolean).map((from) => (
          <option key={from}>{from}</option>
        ))}
      </select>
      <span />
      <small class="help">Input: {port && portText(port)}</small>
    </div>
  );
}
