import type { JSX } from 'preact';
import { formatCount } from '../../base/text';
import type { Layer, Stance } from '../../engine/preview';
import type { Vec3 } from '../../geometry/vector';
import { run } from '../state/run';
import { patch, useValue } from '../state/use-value';
import { CommandButton, IconButton } from '../widgets/buttons';
import { Popover } from '../widgets/popover';
import { coordinateText } from './extent';
import { sectionLevel } from './looks';
import { picture } from './picture';
import type { Show } from './stage';
import { COLOURINGS, isPossible, pinned, view, type Colouring, type Section } from './view-state';

const VIEWS: Record<string, Vec3 | 'first'> = {
  Home: 'first',
  Top: [0, -1e-6, 1],
  Front: [0, -1, 0],
  Right: [1, 0, 0],
  Back: [0, 1, 0],
  Left: [-1, 0, 0],
};
const UPS: Partial<Record<Stance, string>> = { ground: 'z', upright: 'y', camera: '−y' };

interface Props {
  readonly show: Show;
  readonly onFrame: (direction?: Vec3 | 'first') => void;
}

export function ViewTools({ show, onFrame }: Props): JSX.Element {
  const layers = useValue(picture)?.layers ?? [];
  const togglePin = (): void => pinned.next(show.pinned ? undefined : { layers, fit: run.value.result?.report.fit });
  return (
    <div class="view-tools" role="toolbar" aria-label="View tools">
      <div class="tools" role="group" aria-label="Colouring">
        {(Object.keys(COLOURINGS) as Colouring[]).map((colouring) => (
          <button
            key={colouring}
            aria-pressed={colouring === show.colouring}
            disabled={!isPossible(colouring, layers)}
            onClick={() => patch(view, { colouring })}
          >
            {COLOURINGS[colouring]}
          </button>
        ))}
      </div>
      <div class="tools">
        <Popover label="Layers" icon="layers">
          <LayerList layers={layers} shown={show.layers} />
        </Popover>
        <Popover label="Views and height" icon="cube">
          <CameraTools show={show} onFrame={onFrame} />
        </Popover>
        <Popover label="Section" icon="section" isOn={show.section !== undefined}>
          <SectionTools show={show} />
        </Popover>
        <IconButton
          label="Pin this result to compare with"
          icon="pin"
          isOn={show.pinned !== undefined}
          onClick={togglePin}
        />
        <CommandButton id="picture" icon="camera" />
        <IconButton label="Fit scan to view" icon="fit" onClick={() => onFrame()} />
      </div>
    </div>
  );
}

function LayerList({ layers, shown }: { layers: readonly Layer[]; shown: readonly Layer[] }): JSX.Element {
  const toggle = (name: string, isOn: boolean): void =>
    patch(view, { toggled: new Map(view.value.toggled).set(name, isOn) });
  const amount = (name: string): string => {
    const clouds = layers.flatMap((layer) => (layer.name === name && layer.kind === 'points' ? layer : []));
    const total = clouds.reduce((sum, cloud) => sum + cloud.total, 0);
    const drawn = clouds.reduce((sum, cloud) => sum + cloud.positions.length / 3, 0);
    return total === 0 ? '' : `${drawn < total ? `${formatCount(drawn)} of ` : ''}${formatCount(total)}`;
  };
  return (
    <>
      {[...new Set(layers.map(({ name }) => name))].map((name) => (
        <label key={name} class="check">
          <input
            type="checkbox"
            checked={shown.some((layer) => layer.name === name)}
            onChange={({ currentTarget }) => toggle(name, currentTarget.checked)}
          />
          {name}
          <small>{amount(name)}</small>
        </label>
      ))}
      {layers.length === 0 && <p class="muted">Nothing is shown.</p>}
    </>
  );
}

function CameraTools({ show: { stance, exaggeration }, onFrame }: Props): JSX.Element {
  return (
    <>
      <div class="segments three">
        {Object.entries(VIEWS).map(([name, direction]) => (
          <button key={name} onClick={() => onFrame(direction)}>
            {name}
          </button>
        ))}
      </div>
      <div class="segments" role="group" aria-label="Up axis">
        {Object.entries(UPS).map(([up, name]) => (
          <button key={up} aria-pressed={up === stance} onClick={() => patch(view, { stance: up as Stance })}>
            {name} up
          </button>
        ))}
      </div>
      <label class="slider">
        Height exaggeration <small>× {exaggeration}</small>
        <input
          type="range"
          min={0}
          max={1.7}
          step={0.1}
          value={Math.log10(exaggeration)}
          onInput={({ currentTarget }) =>
            patch(view, { exaggeration: Number((10 ** currentTarget.valueAsNumber).toPrecision(2)) })
          }
        />
      </label>
    </>
  );
}

function SectionTools({ show: { section, extent } }: { show: Show }): JSX.Element {
  const across = (axis?: Section['axis']): void =>
    patch(view, { section: axis === undefined ? undefined : { axis, share: section?.share ?? 0.5 } });
  return (
    <>
      <div class="segments" role="group" aria-label="Section across">
        {([undefined, 0, 1, 2] as const).map((axis) => (
          <button key={axis} aria-pressed={axis === section?.axis} onClick={() => across(axis)}>
            {axis === undefined ? 'Off' : 'xyz'[axis]}
          </button>
        ))}
      </div>
      <label class="slider">
        Position <small>{section && coordinateText(sectionLevel(extent, section), extent)}</small>
        <input
          type="range"
          min={0}
          max={1}
          step={0.005}
          disabled={!section}
          value={section?.share ?? 0.5}
          onInput={({ currentTarget }) =>
            section && patch(view, { section: { ...section, share: currentTarget.valueAsNumber } })
          }
        />
      </label>
    </>
  );
}
