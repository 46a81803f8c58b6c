import { noteId } from '../edits/items';
import { run } from '../state/run';
import { FRAME, type Point } from './geometry';
import { nodeState } from './node-state';
import { box, paint, wrap, write, type Context, type Theme } from './pen';
import type { Scene } from './scene';

const NOTE = { inset: 12, line: 20 };

/** In device pixels, so that the dots stay sharp and small at any zoom. */
export function drawPaper(context: Context, theme: Theme, scale: number, [x, y]: Point): void {
  const { width, height } = context.canvas;
  context.fillStyle = theme.canvas;
  context.fillRect(0, 0, width, height);
  const size = Math.ceil(devicePixelRatio);
  const gap = 40 * scale * (scale < 0.4 * devicePixelRatio ? 4 : 1);
  context.fillStyle = theme.dots;
  for (let left = (x * scale) % gap; left < width; left += gap) {
    for (let top = (y * scale) % gap; top < height; top += gap) context.fillRect(left | 0, top | 0, size, size);
  }
}

export function drawFrames(context: Context, theme: Theme, scene: Scene, selected: readonly string[]): void {
  for (const { rect, end, title = '', items } of scene.frames) {
    const colour = end ? theme.zone : theme.muted;
    const isSelected = !end && selected.includes(items[0]);
    box(context, rect, 14, { fill: colour, alpha: 0.055 });
    box(
      context,
      rect,
      14,
      isSelected ? { stroke: theme.accent, width: 2 } : { stroke: colour, alpha: end ? 0.4 : 0.2 },
    );
    const [x, y] = [rect[0] + FRAME.side, rect[1] + FRAME.top / 2 + 1];
    const lettering = { font: `600 14px ${theme.font}`, colour, room: rect[2] - 3 * FRAME.side };
    if (end) {
      const { state, text } = nodeState(scene.graph, end);
      drawLoopArrow(context, colour, x + 6, y);
      write(
        context,
        state === 'done' && run.value.phase !== 'running' ? `Loop · ${text}` : 'Loop',
        x + 20,
        y,
        lettering,
      );
    } else write(context, title, x, y, lettering);
  }
}

export function drawNotes(context: Context, theme: Theme, scene: Scene, selected: readonly string[]): void {
  scene.graph.notes?.forEach(({ text, position: [x, y], size: [width, height] }, index) => {
    const isSelected = selected.includes(noteId(index));
    box(context, [x, y, width, height], 8, {
      fill: theme.note,
      stroke: isSelected ? theme.accent : theme.line,
      width: isSelected ? 2 : 0.75,
    });
    if (isSelected) box(context, [x + width - 11, y + height - 11, 7, 7], 2, { fill: theme.accent });
    const lettering = { font: `15px ${theme.font}`, colour: theme.text, room: width - 2 * NOTE.inset };
    const most = Math.max(1, Math.floor((height - NOTE.inset) / NOTE.line));
    const lines = wrap(context, text, lettering.font, lettering.room, most);
    const top = y + (height - lines.length * NOTE.line) / 2 + NOTE.line / 2 + 0.5;
    lines.forEach((line, row) => write(context, line, x + NOTE.inset, top + row * NOTE.line, lettering));
  });
}

function drawLoopArrow(context: Context, stroke: string, x: number, y: number): void {
  paint(context, { stroke, width: 1.6 }, () => {
    context.arc(x, y - 0.5, 5, 0.5, 2 * Math.PI - 0.5);
    context.moveTo(x + 5.2, y - 6.5);
    context.lineTo(x + 4.8, y - 2.6);
    context.lineTo(x + 1, y - 2.8);
  });
}
