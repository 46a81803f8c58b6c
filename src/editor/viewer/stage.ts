import { Group, Matrix4, Scene, Vector3, WebGLRenderer } from 'three';
import type { Layer, Stance } from '../../engine/preview';
import { subtract, ZERO, type Vec3 } from '../../geometry/vector';
import { Camera } from './camera';
import { valuesOf } from './colour-scale';
import { dress, layerObject, release, type LayerObject } from './layer-object';
import { cutOf, lookOf, sectionLevel, type Setting } from './looks';
import { pickIn, type Picked } from './pick';
import { sectionLine } from './section-line';

/** About x, to bring the scan's up to z. */
const TURNS: Record<Stance, number> = { ground: 0, picture: 0, upright: Math.PI / 2, camera: -Math.PI / 2 };
const FIRST_VIEWS: Record<Stance, Vec3> = {
  ground: [-0.45, -1, 0.72],
  picture: [0, -1e-6, 1],
  upright: [0.3, -1, 0.18],
  camera: [0.12, -1, 0.08],
};

export interface Show extends Setting {
  readonly layers: readonly Layer[];
  /** Drawn in place of `layers`, left of the split. */
  readonly pinned?: readonly Layer[];
  readonly split: number;
  /** What the camera frames, in the scan's coordinates. A new array frames it anew. */
  readonly outline: readonly Vec3[];
}

/** The three.js side of the viewer. It draws only when something has changed. Throws without WebGL. */
export class Stage {
  private readonly renderer: WebGLRenderer;
  private readonly camera: Camera;
  private readonly scene = new Scene();
  private readonly model = new Group();
  private readonly objects = new Map<Layer, LayerObject>();
  private show?: Show;
  private sides: (readonly Layer[])[] = [];
  private isDue = false;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    /** Gets where the scan's three axes point on the screen. */
    private readonly onDrawn: (axes: Vec3[]) => void,
  ) {
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.renderer.debug.checkShaderErrors = false;
    this.camera = new Camera(canvas, () => this.drawSoon());
    this.scene.add(this.model);
    // Never disposed of, so that the program stays compiled between pictures.
    this.scene.add(layerObject({ kind: 'lines', name: '', origin: ZERO, positions: new Float32Array(0) }));
    new ResizeObserver(() => this.draw()).observe(canvas);
    canvas.addEventListener('webglcontextrestored', () => this.drawSoon());
  }

  set(show: Show): void {
    const before = this.show;
    const { extent, stance, exaggeration } = (this.show = show);
    this.sides = (show.pinned ? [show.layers, show.pinned] : [show.layers]).map((side) => withSection(side, show));
    const wanted = new Set(this.sides.flat());
    for (const [layer, object] of this.objects) {
      if (wanted.has(layer)) continue;
      this.objects.delete(layer);
      release(object);
    }
    for (const layer of wanted) {
      const object = this.objects.get(layer) ?? layerObject(layer);
      this.objects.set(layer, object);
      // In double precision, so that large coordinates never reach the graphics card.
      object.position.set(...subtract(layer.origin, extent.centre));
      this.model.add(object);
    }
    this.model.scale.set(1, 1, exaggeration).divideScalar(extent.radius);
    this.model.rotation.x = TURNS[stance];
    if (show.outline !== before?.outline || stance !== before.stance) this.frame(FIRST_VIEWS[stance]);
    else if (this.camera.isFitted && exaggeration !== before.exaggeration) this.frame();
    this.drawSoon();
  }

  frame(direction?: Vec3 | 'first'): void {
    if (!this.show) return;
    const { outline, extent, stance } = this.show;
    this.model.updateMatrixWorld();
    const points = outline.map((point) => this.model.localToWorld(new Vector3(...subtract(point, extent.centre))));
    this.camera.frame(points, direction === 'first' ? FIRST_VIEWS[stance] : direction);
    this.drawSoon();
  }

  /** What is at this place on the canvas, in CSS pixels. */
  pick(x: number, y: number): Picked | undefined {
    const { show, canvas } = this;
    if (!show) return undefined;
    const { lens } = this.camera;
    const [width, height] = [canvas.clientWidth / 2, canvas.clientHeight / 2];
    const toPixels = new Matrix4()
      .makeScale(width, -height, (height * lens.zoom * lens.far) / 2)
      .setPosition(width - x, height - y, 0)
      .multiply(lens.projectionMatrix)
      .multiply(lens.matrixWorldInverse);
    const side = show.pinned && x < show.split * canvas.clientWidth ? show.pinned : show.layers;
    const solid = side.filter(({ kind }) => kind !== 'lines');
    const found = (solid.length > 0 ? solid : side).flatMap((layer) => {
      const matrix = toPixels.clone().multiply(this.objects.get(layer)?.matrixWorld ?? new Matrix4());
      return pickIn(layer, matrix.elements, cutOf(layer, show), valuesOf(layer, show.colouring)) ?? [];
    });
    // A measured point is worth more than the surface just in front of it.
    const cost = ({ depth, value }: Picked): number => depth - (value === undefined ? 0 : 0.1 * height);
    return found.sort((a, b) => cost(a) - cost(b)).at(0);
  }

  /** The canvas holds the picture until the next turn of the event loop. */
  draw(): void {
    const { renderer, canvas, show, camera } = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    if (width === 0 || height === 0) return;
    if (
      canvas.width !== Math.floor(width * devicePixelRatio) ||
      canvas.height !== Math.floor(height * devicePixelRatio)
    ) {
      renderer.setDrawingBufferSize(width, height, devicePixelRatio);
      camera.setAspect(width / height);
      if (camera.isFitted) this.frame();
    }
    if (!show) return renderer.render(this.scene, camera.lens);
    renderer.setScissorTest(true);
    const split = show.pinned ? Math.round(show.split * width) : 0;
    this.sides.forEach((side, isPinned) => {
      for (const [layer, object] of this.objects) {
        object.visible = side.includes(layer);
        if (!object.visible) continue;
        dress(object, lookOf(layer, show, side, (camera.lens.zoom * height) / 2), valuesOf(layer, show.colouring));
      }
      renderer.setScissor(isPinned ? 0 : split, 0, isPinned ? split : width - split, height);
      renderer.render(this.scene, camera.lens);
    });
    const toScreen = camera.lens.quaternion.clone().invert().multiply(this.model.quaternion);
    this.onDrawn([0, 1, 2].map((axis) => new Vector3().setComponent(axis, 1).applyQuaternion(toScreen).toArray()));
  }

  private drawSoon(): void {
    if (this.isDue) return;
    this.isDue = true;
    requestAnimationFrame(() => {
      this.isDue = false;
      this.draw();
    });
  }
}

function withSection(layers: readonly Layer[], { section, extent }: Setting): readonly Layer[] {
  if (!section) return layers;
  const level = sectionLevel(extent, section);
  const lines = layers.flatMap((layer) => (layer.kind === 'mesh' ? sectionLine(layer, section.axis, level) : []));
  // WebGL's lines are one pixel wide; their ends as points make the profile stand out.
  return [...layers, ...lines, ...lines.map((line): Layer => ({ ...line, kind: 'points', total: 0 }))];
}
