import { Box3, OrthographicCamera, Vector3 } from 'three';
import { OrbitControls } from 'three/examples/jsm/controls/OrbitControls.js';
import type { Vec3 } from '../../geometry/vector';

/** In radii of the scan, with room for any exaggeration. */
const DISTANCE = 60;

/** Orthographic, as in CAD, with z up. It looks at a scan that has been brought to a radius of 1. */
export class Camera {
  readonly lens = new OrthographicCamera(-1, 1, 1, -1, 0, 2 * DISTANCE);
  /** Until the user moves it, the scan is framed again whenever the view changes size. */
  isFitted = true;
  private readonly controls: OrbitControls;

  constructor(element: HTMLElement, onChange: () => void) {
    this.lens.up.set(0, 0, 1);
    this.lens.position.set(0, -DISTANCE, 0);
    this.controls = new OrbitControls(this.lens, element);
    Object.assign(this.controls, { zoomToCursor: true, zoomSpeed: 2, minZoom: 0.02, maxZoom: 1e5, keyRotateSpeed: 12 });
    this.controls.listenToKeyEvents(element);
    this.controls.addEventListener('change', onChange);
    this.controls.addEventListener('start', () => (this.isFitted = false));
  }

  setAspect(aspect: number): void {
    Object.assign(this.lens, { left: -aspect, right: aspect }).updateProjectionMatrix();
  }

  /** Shows all of `points`, from `direction` if that is given. */
  frame(points: readonly Vector3[], direction?: Vec3): void {
    const { lens, controls } = this;
    const back = direction ? new Vector3(...direction).normalize() : lens.getWorldDirection(new Vector3()).negate();
    lens.position.copy(back);
    lens.lookAt(0, 0, 0);
    const toView = lens.quaternion.clone().invert();
    const seen = new Box3().setFromPoints(points.map((point) => point.clone().applyQuaternion(toView)));
    const size = seen.getSize(new Vector3());
    lens.zoom = Math.min(20, (1.8 * lens.right) / size.x, 1.62 / size.y);
    // A little low, clear of the tools.
    const centre = seen.getCenter(new Vector3()).add(new Vector3(0, 0.1 / lens.zoom, 0));
    controls.target.copy(centre.applyQuaternion(lens.quaternion));
    lens.position.copy(controls.target).addScaledVector(back, DISTANCE);
    lens.updateProjectionMatrix();
    controls.update();
    this.isFitted = true;
  }
}
