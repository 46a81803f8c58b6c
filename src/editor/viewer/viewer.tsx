import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { auditTime, distinctUntilChanged, filter, fromEvent, map, merge } from 'rxjs';
import { formatNumber } from '../../base/text';
import { UserError } from '../../base/user-error';
import type { Vec3 } from '../../geometry/vector';
import { nodeState } from '../canvas/node-state';
import { download } from '../platform/files';
import { currentGraph, doc, selectedNode, selection } from '../state/document';
import { attempt, task } from '../state/overlays';
import { run } from '../state/run';
import { patch, useValue } from '../state/use-value';
import { Splitter } from '../widgets/splitter';
import { coordinateText } from './extent';
import { Legend } from './legend';
import type { Picked } from './pick';
import { isPending, picture } from './picture';
import { snapshot } from './snapshot';
import { Stage, type Show } from './stage';
import { StepSlider } from './steps';
import { useShow } from './use-show';
import { pictureRequests, view } from './view-state';
import { ViewTools } from './view-tools';

const PICK_EVERY_MS = 50;

export function Viewer(): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [stage, setStage] = useState<Stage | 'none' | undefined>(undefined);
  const [axes, setAxes] = useState<Vec3[]>([]);
  const [picked, setPicked] = useState<Picked | undefined>(undefined);
  const show = useShow();
  const shown = useValue(picture);
  const isBusy = useValue(isPending);

  useLayoutEffect(() => {
    try {
      if (canvas.current) setStage(new Stage(canvas.current, setAxes, () => setStage('none')));
    } catch {
      setStage('none');
    }
    const subjects = picture.pipe(
      map((each) => each?.subject),
      filter(Boolean),
      distinctUntilChanged(),
    );
    // What was chosen for one scan would make no sense for the next.
    const resetting = subjects.subscribe(() => {
      patch(view, { limits: {}, stance: undefined, section: undefined, exaggeration: 1 });
    });
    return () => resetting.unsubscribe();
  }, []);

  useLayoutEffect(() => {
    const element = canvas.current;
    const saving = pictureRequests.subscribe(() => attempt(() => savePng(stage, element, show)));
    if (!(stage instanceof Stage) || !element) return () => saving.unsubscribe();
    stage.set(show);
    setPicked(undefined);
    const moves = merge(
      fromEvent<PointerEvent>(element, 'pointermove'),
      fromEvent<PointerEvent>(element, 'pointerleave'),
    );
    const picking = moves.pipe(auditTime(PICK_EVERY_MS)).subscribe(({ type, buttons, clientX, clientY }) => {
      const { left, top } = element.getBoundingClientRect();
      setPicked(type === 'pointermove' && buttons === 0 ? stage.pick(clientX - left, clientY - top) : undefined);
    });
    picking.add(saving);
    return () => picking.unsubscribe();
  }, [stage, show]);

  return (
    <section class="viewer" aria-label="3D view">
      <div class="stage" aria-busy={isBusy}>
        <canvas
          ref={canvas}
          tabIndex={0}
          role="img"
          aria-label={`3D view of ${[...new Set(show.layers.map(({ name }) => name))].join(', ') || 'nothing'}`}
          data-node={shown?.node}
        />
        {stage === 'none' ? (
          <p class="empty">
            <strong>The 3D view needs WebGL, which is not available here.</strong>Fitting, figures and export all still
            work.
          </p>
        ) : (
          <>
            {!shown?.layers.length && <Absence />}
            {show.pinned && (
              <div class="swipe" style={{ left: `${100 * show.split}%` }}>
                <span>Pinned</span>
                <Splitter
                  label="Pinned and current result"
                  share={show.split}
                  within=".stage"
                  least={0}
                  onChange={(split) => patch(view, { split })}
                />
                <span>Current</span>
              </div>
            )}
            <ViewTools show={show} onFrame={(direction) => stage?.frame(direction)} />
            {shown && <Triad axes={axes} />}
          </>
        )}
        {show.scale && <Legend scale={show.scale} colouring={show.colouring} />}
        {picked && <Readout picked={picked} show={show} />}
      </div>
      <StepSlider />
    </section>
  );
}

async function savePng(stage: unknown, canvas: HTMLCanvasElement | null, { scale }: Show): Promise<void> {
  if (!(stage instanceof Stage) || !canvas?.clientWidth)
    throw new UserError('The 3D view is not shown, so there is no picture to save.');
  const png = await snapshot(await stage.painter.picture(), scale);
  if (png) download(`${doc.value.name}.png`, png);
}

/** Why there is no picture. */
function Absence(): JSX.Element {
  useValue(isPending);
  useValue(selection);
  const [{ phase }, waiting, id] = [useValue(run), useValue(task), selectedNode()];
  const own = id === undefined ? undefined : nodeState(currentGraph(), id);
  const failure = [...run.value.statuses.values()].find(({ state }) => state === 'failed')?.text;
  const reason = own?.state === 'unsound' ? own.text : failure;
  if (waiting || phase === 'running' || isPending.value) return <p class="empty">{waiting ?? 'Working'}…</p>;
  return (
    <p class="empty">
      <strong>Nothing to show{id === undefined ? ' yet' : ' for this node'}</strong>
      {reason}
    </p>
  );
}

function Readout({ picked: { point, value }, show }: { picked: Picked; show: Show }): JSX.Element {
  return (
    <output class="readout" aria-label="Under the pointer" aria-live="off">
      {point.map((coordinate, axis) => (
        <span key={axis}>
          <i>{'xyz'[axis]}</i> {coordinateText(coordinate, show.extent)}{' '}
        </span>
      ))}
      {value !== undefined && Number.isFinite(value) && (
        <span>
          <i>{show.scale?.label.toLowerCase()}</i> {formatNumber(value, 3)}
        </span>
      )}
    </output>
  );
}

function Triad({ axes }: { axes: readonly Vec3[] }): JSX.Element {
  return (
    <svg class="triad" viewBox="-30 -30 60 60" aria-hidden>
      {axes.map(([x, y], axis) => (
        <g key={axis} class={'xyz'[axis]} opacity={Math.hypot(x, y) < 0.2 ? 0 : 1}>
          <line x2={17 * x} y2={-17 * y} />
          <text x={24 * x} y={-24 * y}>
            {'xyz'[axis]}
          </text>
        </g>
      ))}
    </svg>
  );
}
