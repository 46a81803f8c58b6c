import type { Graph } from '../engine/graph/graph-file';
import type { RunEvent } from '../engine/run/events';
import { printable } from './terminal';

const WIDTH = 24;
const REDRAW_MS = 60;

/** One line on standard error, redrawn in place. It shows nothing where that is not a terminal. */
export class ProgressBar {
  private drawnAt = performance.now();
  private isShown = false;

  show(share: number, label: string): void {
    if (!process.stderr.isTTY || performance.now() - this.drawnAt < REDRAW_MS) return;
    this.drawnAt = performance.now();
    this.isShown = true;
    const filled = Math.round(WIDTH * Math.max(0, Math.min(1, share)));
    const line = `${'█'.repeat(filled)}${'░'.repeat(WIDTH - filled)} ${printable(label).replaceAll('\n', ' ')}`;
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  }

  clear(): void {
    if (this.isShown) process.stderr.write('\r\x1b[K');
    this.isShown = false;
  }

  /** Shows the share of a graph's nodes that have run, and which is running. */
  follow(graph: Graph): (event: RunEvent) => void {
    const finished = new Set<string>();
    return (event) => {
      if (event.kind !== 'started' && event.kind !== 'progress') return void finished.add(event.node);
      const share = event.kind === 'progress' ? event.share : 0;
      const round = event.rounds.length > 0 ? `, round ${event.rounds.join('.')}` : '';
      const done = finished.size + (finished.has(event.node) ? 0 : share);
      this.show(done / graph.nodes.length, `${event.node}${round}${share > 0 ? ` ${Math.round(100 * share)}%` : ''}`);
    };
  }
}
