import { formatDuration } from '../../base/text';
import { NODE, type Rect } from './geometry';
import type { NodeState } from './node-state';
import { box, paint, wrap, write, type Context, type Theme } from './pen';
import type { SceneNode, ScenePort } from './scene';

const INSET = 12;

export interface NodeLook {
  readonly state: NodeState;
  readonly isSelected: boolean;
  readonly isKnown: boolean;
  /** While a link is being drawn, the ports that would take it. */
  readonly fitting?: ReadonlySet<ScenePort>;
}

/** Draws from the node's own corner. */
export function drawNode(context: Context, theme: Theme, shown: SceneNode, look: NodeLook): void {
  const { node, title, ports, rect } = shown;
  const { state } = look.state;
  const card: Rect = [0, 0, rect[2], rect[3]];
  const alarm = state === 'failed' ? theme.bad : state === 'unsound' ? theme.warn : undefined;
  const isDashed = node.bypassed || !look.isKnown;

  box(context, [-1, 1, rect[2] + 2, rect[3] + 2], NODE.radius + 1, { fill: theme.shadow, alpha: 0.5 });
  box(context, card, NODE.radius, { fill: theme.card });
  if (look.isSelected) box(context, card, NODE.radius, { stroke: theme.accent, width: 7, alpha: 0.2 });
  box(context, card, NODE.radius, {
    stroke: look.isSelected ? theme.accent : (alarm ?? (isDashed ? theme.muted : theme.line)),
    width: look.isSelected ? 2 : 1.25,
    dash: isDashed ? [5, 5] : [],
  });

  context.globalAlpha = node.bypassed ? 0.5 : 1;
  const isWarned = state === 'done' && look.state.warnings.length > 0;
  const light =
    alarm ?? (isWarned ? theme.warn : state === 'done' ? theme.good : state === 'running' ? theme.accent : '');
  paint(context, light ? { fill: light } : { stroke: theme.muted }, () => context.arc(rect[2] - 13, 17, 3.5, 0, 7));
  const room = rect[2] - INSET - 22;
  context.font = `600 15px ${theme.font}`;
  const size = Math.max(11.5, Math.min(15, (15 * (room - 2)) / context.measureText(title).width));
  write(context, title, INSET, 17.5, { font: `600 ${size}px ${theme.font}`, colour: theme.text, room });
  for (const port of ports) drawPort(context, theme, shown, port, look.fitting?.has(port));
  drawFoot(context, theme, card, look.state, alarm);
}

function drawPort(context: Context, theme: Theme, { rect, ports }: SceneNode, port: ScenePort, fits?: boolean): void {
  const [x, y] = [port.at[0] - rect[0], port.at[1] - rect[1]];
  const alpha = fits === false ? 0.25 : 1;
  if (fits) paint(context, { fill: port.colour, alpha: 0.3 }, () => context.arc(x, y, 10, 0, 7));
  const mark: Rect = [x - 4.5, y - 4.5, 9, 9];
  box(context, mark, port.isList ? 1.5 : 4.5, {
    ...{ fill: port.isLinked ? port.colour : theme.card, stroke: port.colour, width: 2, alpha },
  });
  const isInput = port.side === 'inputs';
  const isAlone = !ports.some((other) => other !== port && other.at[1] === port.at[1]);
  write(context, port.name, x + (isInput ? INSET : -INSET), y, {
    font: `13px ${theme.font}`,
    colour: theme.muted,
    align: isInput ? 'left' : 'right',
    room: (rect[2] - 2 * INSET) / (isAlone ? 1 : 2),
  });
}

function drawFoot(context: Context, theme: Theme, [, , width, height]: Rect, status: NodeState, alarm?: string): void {
  const { state, share, ms, text = '' } = status;
  const [top, middle] = [height - NODE.foot + 4, height - 11.5];
  const font = `12px ${theme.font}`;
  const room = width - 2 * INSET;
  box(context, [1, top, width - 2, 1], 0, { fill: theme.line, alpha: 0.6 });
  if (state === 'running') box(context, [1, top - 1, (width - 2) * (share ?? 0.04), 3], 1.5, { fill: theme.accent });
  if (alarm) {
    write(context, state === 'failed' ? 'Failed' : 'Cannot run', INSET, middle, { font, colour: alarm });
    const lines = wrap(context, text, font, room, 4);
    const callout: Rect = [0, height + 5, width, 15 * lines.length + 12];
    box(context, callout, 6, { fill: theme.card });
    box(context, callout, 6, { fill: alarm, alpha: 0.14 });
    lines.forEach((line, i) => write(context, line, INSET, height + 19 + 15 * i, { font, colour: theme.text, room }));
    return;
  }
  const time =
    state === 'running' && share !== undefined ? `${Math.round(100 * share)}%` : ms >= 0.5 ? formatDuration(ms) : '';
  const small = { font: `10.5px ${theme.font}`, colour: theme.muted, align: 'right' } as const;
  const taken = write(context, time, width - 8, middle, small);
  write(context, text, INSET, middle, {
    font,
    colour: state === 'done' ? theme.text : theme.muted,
    room: room - taken,
  });
}
