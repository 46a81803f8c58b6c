import { definePort } from '../../src/engine/port';
import type { Connection } from '../../src/geometry/fastfit/mesh/infer-knots';
import type { Sheet } from '../../src/geometry/fastfit/sheet/sheet';
import type { Patches } from '../../src/geometry/fastfit/split/bezier-split';
import { connectionLayers, leftOutLayers, patchLayers, sheetLayers } from './layers';

export const sheetPort = definePort<Sheet>({ type: 'sheet', colour: '#5fd0d6', preview: sheetLayers });
export const patchesPort = definePort<Patches>({ type: 'patches', colour: '#e9a35b', preview: patchLayers });
export const connectionPort = definePort<Connection>({
  type: 'connection',
  colour: '#c79bf2',
  preview: connectionLayers,
});
export const leftOutPort = definePort<Pick<Sheet, 'frame' | 'leftOut'>>({
  type: 'left-out',
  colour: '#ff6fb5',
  preview: leftOutLayers,
});
