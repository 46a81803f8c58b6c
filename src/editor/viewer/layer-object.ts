import { BufferAttribute, BufferGeometry, DoubleSide, GLSL3, LineSegments, Mesh, Points } from 'three';
import { MultiplyBlending, RawShaderMaterial, Sphere } from 'three';
import type { Layer } from '../../engine/preview';
import { FRAGMENT_SHADER, KIND, PAINT, VERTEX_SHADER } from './shaders';

export type LayerObject = (Points | Mesh | LineSegments) & { readonly material: RawShaderMaterial };

export interface Look {
  /** See `PAINT`. */
  readonly paint: number;
  readonly colour: readonly number[];
  readonly opacity: number;
  /** `last`: after the points that cover it, which have no normals of their own. */
  readonly light: 'none' | 'own' | 'last';
  readonly hides: boolean;
  readonly limit: number;
  readonly pointSize: number;
  /** Towards the eye, so that what lies on a surface is not lost in it. */
  readonly lift: number;
  /** Linear in the layer's own positions: what is above 0 is cut away, and 0 to 1 spans the relief's colours. */
  readonly cut: readonly number[];
  readonly relief: readonly number[];
}

export function layerObject(layer: Layer): LayerObject {
  const { kind, positions, colors } = layer;
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
  // Nothing is culled, and finding the real one would take a pass over every vertex.
  geometry.boundingSphere = new Sphere();
  if (colors) geometry.setAttribute('tint', new BufferAttribute(colors, 3, true));
  if (kind === 'mesh') geometry.setIndex(new BufferAttribute(layer.indices, 1));
  if (kind === 'mesh' && layer.normals) geometry.setAttribute('direction', new BufferAttribute(layer.normals, 3));
  const material = new RawShaderMaterial({
    glslVersion: GLSL3,
    vertexShader: VERTEX_SHADER,
    fragmentShader: FRAGMENT_SHADER,
    uniforms: { kind: { value: KIND[kind] }, hasNormals: { value: geometry.hasAttribute('direction') } },
    side: DoubleSide,
    forceSinglePass: true,
    transparent: true,
    polygonOffset: kind === 'mesh',
    polygonOffsetFactor: 1,
    polygonOffsetUnits: 1,
  });
  const object =
    kind === 'mesh'
      ? new Mesh(geometry, material)
      : kind === 'points'
        ? new Points(geometry, material)
        : new LineSegments(geometry, material);
  if (kind === 'mesh') {
    const shade = Object.assign(material.clone(), { blending: MultiplyBlending, premultipliedAlpha: true });
    object.add(Object.assign(new Mesh(geometry, shade), { frustumCulled: false, renderOrder: 1.5 }));
  }
  return Object.assign(object, { frustumCulled: false, renderOrder: ['mesh', 'points', 'lines'].indexOf(kind) });
}

export function dress(object: LayerObject, { light, hides, ...look }: Look, values?: Float32Array): void {
  const { geometry, material, children } = object;
  if (values && geometry.getAttribute('value')?.array !== values) {
    geometry.dispose();
    geometry.setAttribute('value', new BufferAttribute(values, 1));
  }
  material.depthWrite = hides;
  setUniforms(material, { ...look, isLit: light === 'own' });
  for (const shade of children as LayerObject[]) {
    shade.visible = light === 'last';
    setUniforms(shade.material, { ...look, isLit: true, paint: PAINT.light });
  }
}

export function release(object: LayerObject): void {
  object.removeFromParent().geometry.dispose();
  object.traverse((part) => (part as LayerObject).material.dispose());
}

function setUniforms({ uniforms }: RawShaderMaterial, values: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(values)) (uniforms[name] ??= { value }).value = value;
}
