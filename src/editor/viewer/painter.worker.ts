import { Camera, Group, Scene, WebGLRenderer } from 'three';
import { ZERO } from '../../geometry/vector';
import { valuesOf } from './colour-scale';
import { dress, layerObject, release, type LayerObject } from './layer-object';
import type { Layer } from '../../engine/preview';
import type { Frame, PainterAnswer, PainterRequest } from './painter';

const scene = new Scene();
const model = Object.assign(new Group(), { matrixAutoUpdate: false });
const camera = Object.assign(new Camera(), { matrixAutoUpdate: false });
const held = new Map<number, { layer: Layer; object: LayerObject }>();
let renderer: WebGLRenderer | undefined;

// The empty layer is never released, so that the program stays compiled between pictures.
scene.add(model, layerObject({ kind: 'lines', name: '', origin: ZERO, positions: new Float32Array(0) }));

const answer = (message: PainterAnswer, transfer: Transferable[] = []): void => postMessage(message, { transfer });

onmessage = ({ data }: MessageEvent<PainterRequest>) => {
  if ('canvas' in data) start(data.canvas);
  else if (renderer && 'layer' in data) held.set(data.id, { layer: data.layer, object: layerObject(data.layer) });
  else if (renderer && 'sides' in data) void paint(renderer, data);
};

function start(canvas: OffscreenCanvas): void {
  const context = canvas.getContext('webgl2', { antialias: true });
  if (!context) return answer({ kind: 'unavailable' });
  renderer = new WebGLRenderer({ canvas, context, alpha: true });
  renderer.debug.checkShaderErrors = false;
  canvas.addEventListener('webglcontextrestored', () => answer({ kind: 'restored' }));
}

async function paint(renderer: WebGLRenderer, frame: Frame): Promise<void> {
  const { width, height, density, sides, colouring, isWanted } = frame;
  for (const [id, { object }] of held) {
    if (sides.some(({ items }) => items.has(id))) continue;
    release(object);
    held.delete(id);
  }
  const canvas = renderer.domElement;
  if (canvas.width !== Math.floor(width * density) || canvas.height !== Math.floor(height * density)) {
    renderer.setDrawingBufferSize(width, height, density);
  }
  model.matrix.fromArray(frame.model);
  camera.matrix.fromArray(frame.camera);
  camera.projectionMatrix.fromArray(frame.projection);
  model.matrixWorldNeedsUpdate = camera.matrixWorldNeedsUpdate = true;
  renderer.setScissorTest(true);
  for (const { left, right, items } of sides) {
    for (const [id, { layer, object }] of held) {
      const item = items.get(id);
      object.visible = item !== undefined;
      if (!item) continue;
      model.add(object);
      object.position.set(...item.place);
      dress(object, item.look, valuesOf(layer, colouring));
    }
    renderer.setScissor(left, 0, right - left, height);
    renderer.render(scene, camera);
  }
  const copying = isWanted ? createImageBitmap(canvas) : undefined;
  // Reading a pixel waits for the graphics card, so that frames never pile up on a slow one.
  const context = renderer.getContext();
  context.readPixels(0, 0, 1, 1, context.RGBA, context.UNSIGNED_BYTE, new Uint8Array(4));
  const image = await copying;
  answer({ kind: 'painted', image }, image ? [image] : []);
}
