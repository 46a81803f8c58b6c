import type { Layer } from '../../engine/preview';
import type { Vec3 } from '../../geometry/vector';
import type { Look } from './layer-object';
import type { Colouring } from './view-state';

const TURN_MS = 4;

/** One picture, as plain data. Matrices are by columns, and lengths on the screen in CSS pixels. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly density: number;
  readonly model: number[];
  readonly camera: number[];
  readonly projection: number[];
  readonly colouring: Colouring;
  readonly sides: readonly Side<number>[];
  /** The answer is to hold the picture. */
  readonly isWanted: boolean;
}

export interface Side<Key> {
  readonly left: number;
  readonly right: number;
  readonly items: ReadonlyMap<Key, { readonly place: Vec3; readonly look: Look }>;
}

export type Plan = Omit<Frame, 'sides' | 'isWanted'> & { readonly sides: readonly Side<Layer>[] };
export type PainterRequest =
  Frame | { readonly id: number; readonly layer: Layer } | { readonly canvas: OffscreenCanvas };
export type PainterAnswer =
  { readonly kind: 'unavailable' | 'restored' } | { readonly kind: 'painted'; readonly image?: ImageBitmap };

/** Draws in a worker, a frame at a time, so that a slow or imitated graphics card never holds up the editor. */
export class Painter {
  private readonly worker = new Worker(new URL('./painter.worker.ts', import.meta.url));
  private ids = new Map<Layer, number>();
  private lastId = 0;
  private state: 'idle' | 'painting' | 'behind' = 'idle';
  private waiting: ((image: ImageBitmap) => void)[] = [];

  constructor(
    canvas: HTMLCanvasElement,
    /** Undefined while there is nowhere to draw. */
    private readonly plan: () => Plan | undefined,
    onUnavailable: () => void,
  ) {
    // A browser that is set to refuse WebGL may still grant it to a worker.
    const probe = document.createElement('canvas').getContext('webgl2');
    if (!probe) throw new Error('There is no WebGL.');
    probe.getExtension('WEBGL_lose_context')?.loseContext();
    const offscreen = canvas.transferControlToOffscreen();
    this.worker.postMessage({ canvas: offscreen } satisfies PainterRequest, [offscreen]);
    this.worker.onerror = onUnavailable;
    this.worker.onmessage = ({ data }: MessageEvent<PainterAnswer>) => {
      if (data.kind !== 'painted') return data.kind === 'restored' ? this.paintSoon() : onUnavailable();
      if (data.image) for (const take of this.waiting.splice(0)) take(data.image);
      const isBehind = this.state === 'behind';
      this.state = 'idle';
      if (isBehind) this.paintSoon();
    };
  }

  paintSoon(): void {
    const wasIdle = this.state === 'idle';
    this.state = 'behind';
    if (wasIdle) requestAnimationFrame(() => void this.paint());
  }

  picture(): Promise<ImageBitmap> {
    this.paintSoon();
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  private async paint(): Promise<void> {
    const plan = this.plan();
    this.state = plan ? 'painting' : 'idle';
    if (!plan) return;
    const [before, added] = [this.ids, new Map<number, Layer>()];
    this.ids = new Map();
    const idOf = (layer: Layer): number => {
      const id = this.ids.get(layer) ?? before.get(layer) ?? ++this.lastId;
      if (!before.has(layer)) added.set(id, layer);
      this.ids.set(layer, id);
      return id;
    };
    const sides = plan.sides.map((side) => ({
      ...side,
      items: new Map([...side.items].map(([layer, item]) => [idOf(layer), item])),
    }));
    const isWanted = this.waiting.length > 0;
    // Sending copies a layer, so many are sent in turns.
    let turnStarted = performance.now();
    for (const [id, layer] of added) {
      this.worker.postMessage({ id, layer } satisfies PainterRequest);
      if (performance.now() - turnStarted < TURN_MS) continue;
      await new Promise((resolve) => setTimeout(resolve));
      turnStarted = performance.now();
    }
    this.worker.postMessage({ ...plan, sides, isWanted } satisfies PainterRequest);
  }
}
