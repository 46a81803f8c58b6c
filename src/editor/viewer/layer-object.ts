import { BufferAttribute, BufferGeometry, DoubleSide, GLSL3, LineSegments, Mesh, Points } from 'three';
import { RawShaderMaterial, Sphere } from 'three';
import type { Layer } from '../../engine/preview';
import { FRAGMENT_SHADER, KIND, VERTEX_SHADER } from './shaders';

export type LayerObject = (Points | Mesh | LineSegments) & { readonly material: RawShaderMaterial };

export interface Look {
  /** See `PAINT`. */
  readonly paint: number;
  readonly colour: readonly number[];
  readonly opacity: number;
  readonly isLit: boolean;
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
    depthWrite: kind !== 'lines',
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
  return Object.assign(object, { frustumCulled: false, renderOrder: ['mesh', 'points', 'lines'].indexOf(kind) });
}

export function dress({ geometry, material }: LayerObject, look: Look, values?: Float32Array): void {
  if (values && geometry.getAttribute('value')?.array !== values) {
    geometry.dispose();
    geometry.setAttribute('value', new BufferAttribute(values, 1));
  }
  for (const [name, value] of Object.entries(look))
    (material.uniforms[name] ??= { value: null }).value = value as unknown;
}
