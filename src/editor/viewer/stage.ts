import { Matrix4, Object3D, Vector3 } from 'three';
import type { Layer, Stance } from '../../engine/preview';
import { subtract, type Vec3 } from '../../geometry/vector';
import { Camera } from './camera';
import { valuesOf } from './colour-scale';
import { cutOf, looksOf, sectionLevel, type Setting } from './looks';
import { Painter, type Plan } from './painter';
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

/** Places the scan and the camera, says how each layer is to look, and finds what is under the pointer. */
export class Stage {
  readonly painter: Painter;
  private readonly camera: Camera;
  private readonly model = new Object3D();
  private show?: Show;
  private sides: (readonly Layer[])[] = [];

  constructor(
    private readonly canvas: HTMLCanvasElement,
    /** Gets where the scan's three axes point on the screen. */
    private readonly onDrawn: (axes: Vec3[]) => void,
    onUnavailable: () => void,
  ) {
    this.painter = new Painter(canvas, () => this.plan(), onUnavailable);
    this.camera = new Camera(canvas, () => this.painter.paintSoon());
    new ResizeObserver(() => {
      if (canvas.clientWidth === 0 || canvas.clientHeight === 0) return;
      this.camera.setAspect(canvas.clientWidth / canvas.clientHeight);
      if (this.camera.isFitted) this.frame();
      this.painter.paintSoon();
    }).observe(canvas);
  }

  set(show: Show): void {
    const before = this.show;
    const { extent, stance, exaggeration } = (this.show = show);
    this.sides = (show.pinned ? [show.layers, show.pinned] : [show.layers]).map((side) => withSection(side, show));
    this.model.scale.set(1, 1, exaggeration).divideScalar(extent.radius);
    this.model.rotation.x = TURNS[stance];
    this.model.updateMatrixWorld();
    if (show.outline !== before?.outline || stance !== before.stance) this.frame(FIRST_VIEWS[stance]);
    else if (this.camera.isFitted && exaggeration !== before.exaggeration) this.frame();
    this.painter.paintSoon();
  }

  frame(direction?: Vec3 | 'first'): void {
    if (!this.show) return;
    const { outline, extent, stance } = this.show;
    const points = outline.map((point) => this.model.localToWorld(new Vector3(...subtract(point, extent.centre))));
    this.camera.frame(points, direction === 'first' ? FIRST_VIEWS[stance] : direction);
    this.painter.paintSoon();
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
      .multiply(lens.matrixWorldInverse)
      .multiply(this.model.matrixWorld);
    const side = show.pinned && x < show.split * canvas.clientWidth ? show.pinned : show.layers;
    const solid = side.filter(({ kind }) => kind !== 'lines');
    const found = (solid.length > 0 ? solid : side).flatMap((layer) => {
      const matrix = toPixels.clone().multiply(new Matrix4().makeTranslation(...placeOf(layer, show)));
      return pickIn(layer, matrix.elements, cutOf(layer, show), valuesOf(layer, show.colouring)) ?? [];
    });
    // A measured point is worth more than the surface just in front of it.
    const cost = ({ depth, value }: Picked): number => depth - (value === undefined ? 0 : 0.1 * height);
    return found.sort((a, b) => cost(a) - cost(b)).at(0);
  }

  private plan(): Plan | undefined {
    const { show, model } = this;
    const { lens } = this.camera;
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (!show || width === 0 || height === 0) return undefined;
    lens.updateMatrixWorld();
    const toScreen = lens.quaternion.clone().invert().multiply(model.quaternion);
    this.onDrawn([0, 1, 2].map((axis) => new Vector3().setComponent(axis, 1).applyQuaternion(toScreen).toArray()));
    const split = show.pinned ? Math.round(show.split * width) : 0;
    const sides = this.sides.map((side, isPinned) => {
      const lookOf = looksOf(side, show, (lens.zoom * height) / 2);
      const items = new Map(side.map((layer) => [layer, { place: placeOf(layer, show), look: lookOf(layer) }]));
      return { left: isPinned ? 0 : split, right: isPinned ? split : width, items };
    });
    return {
      ...{ width, height, sides, density: devicePixelRatio, colouring: show.colouring },
      model: model.matrixWorld.toArray(),
      camera: lens.matrixWorld.toArray(),
      projection: lens.projectionMatrix.toArray(),
    };
  }
}

/** In double precision, so that large coordinates never reach the graphics card. */
function placeOf({ origin }: Layer, { extent }: Setting): Vec3 {
  return subtract(origin, extent.centre);
}

function withSection(layers: readonly Layer[], { section, extent }: Setting): readonly Layer[] {
  if (!section) return layers;
  const level = sectionLevel(extent, section);
  const lines = layers.flatMap((layer) => (layer.kind === 'mesh' ? sectionLine(layer, section.axis, level) : []));
  // WebGL's lines are one pixel wide; their ends as points make the profile stand out.
  return [...layers, ...lines, ...lines.map((line): Layer => ({ ...line, kind: 'points', total: 0 }))];
}
