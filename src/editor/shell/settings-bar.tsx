import type { JSX } from 'preact';
import { splitAddress, type Graph } from '../../engine/graph/graph-file';
import { scanParams } from '../../engine/graph/settings';
import { Field, fieldAt, settingLabel } from '../inspector/field';
import { doc } from '../state/document';
import { catalogue } from '../state/library';
import { useValue } from '../state/use-value';

/** The settings that bear only on the files are asked for at export; the others are always in sight. */
export function Settings({ graph, ofFiles }: { graph: Graph; ofFiles: boolean }): JSX.Element {
  const writes = (address: string): boolean | undefined =>
    catalogue.get(graph.nodes.find(({ id }) => id === splitAddress(address)[0])?.type ?? '')?.writes;
  return (
    <>
      {Object.entries(graph.settings).map(([name, { targets, help }]) => {
        const field = fieldAt(targets[0], settingLabel(name));
        if (!field || targets.some(writes) !== ofFiles) return null;
        return (
          <div key={name} class="setting" title={help ?? field.param.help}>
            <span>{field.name}</span>
            <Field {...field} />
            {ofFiles && <small>{help ?? field.param.help}</small>}
          </div>
        );
      })}
    </>
  );
}

export function SettingsBar(): JSX.Element {
  const { serial, history } = useValue(doc);
  const graph = history.present;
  const scans = scanParams(graph, catalogue);
  return (
    <div key={serial} class="settings-bar" role="group" aria-label="Settings">
      {scans.map((address) => {
        const [id] = splitAddress(address);
        const field = fieldAt(
          address,
          scans.length > 1 ? (graph.nodes.find((node) => node.id === id)?.title ?? id) : undefined,
        );
        return (
          field && (
            <div key={address} class="setting">
              <span>{field.name}</span>
              <Field {...field} />
            </div>
          )
        );
      })}
      <Settings graph={graph} ofFiles={false} />
      {scans.length + Object.keys(graph.settings).length === 0 && (
        <span class="muted">A graph's scans and settings appear here.</span>
      )}
    </div>
  );
}
