import type { Parallel } from '../../base/parallel';
import { isUntrimmed, shellsOf } from '../../geometry/export/brep';
import type { LengthUnit } from '../../geometry/points/point-cloud';
import { precisionOf, type CadModel } from './cad-model';
import { brepObject, surfaceObject } from './opennurbs-objects';

/** Objects in WebAssembly's memory, which no collector frees. */
interface Held {
  delete(): void;
}

/** What is used of the module. Its own declarations lack some of this. */
interface Rhino {
  readonly UnitSystem: Readonly<Record<string, unknown>>;
  readonly CommonObject: { decode(encoded: typeof ENCODING & { data: string }): Held | null };
  readonly ObjectAttributes: new () => Held & { name: string; layerIndex: number };
  readonly File3dm: new () => Held & {
    applicationName: string;
    startSectionComments: string;
    settings(): { modelUnitSystem: unknown; modelAbsoluteTolerance: number };
    layers(): { addLayer(name: string, colour: { r: number; g: number; b: number; a: number }): number };
    objects(): { add(geometry: Held, attributes: Held): string };
    toByteArrayOptions(options: Held): Uint8Array;
  };
  readonly File3dmWriteOptions: new () => Held & { version: number };
}

/** The archive layout of Rhino 6 and later, and a release of openNURBS that wrote it. */
const ENCODING = { version: 10_000, archive3dm: 60, opennurbs: -1_869_833_980 };
const OLDEST_RHINO = 6;

const UNIT_SYSTEMS: Readonly<Record<LengthUnit, string>> = {
  um: 'Microns',
  mm: 'Millimeters',
  cm: 'Centimeters',
  m: 'Meters',
  km: 'Kilometers',
  in: 'Inches',
  ft: 'Feet',
  'us-ft': 'Feet',
};

let loading: Promise<Rhino> | undefined;

/** A NURBS surface for each lone, untrimmed face, and a polysurface for every other shell. */
export async function rhinoBytes(model: CadModel, parallel: Parallel): Promise<Uint8Array> {
  const rhino = await (loading ??= import('rhino3dm').then(
    ({ default: start }) => start() as Promise<unknown> as Promise<Rhino>,
  ));
  const [file, attributes, options] = [
    new rhino.File3dm(),
    new rhino.ObjectAttributes(),
    new rhino.File3dmWriteOptions(),
  ];
  try {
    const { resolution } = precisionOf(model);
    file.applicationName = 'Knotwork';
    file.startSectionComments = model.description;
    file.settings().modelUnitSystem = rhino.UnitSystem[UNIT_SYSTEMS[model.unit]];
    file.settings().modelAbsoluteTolerance = 100 * resolution;
    // Rhino drops a name that holds a control character, or that starts with a bracket.
    attributes.name = model.name.replace(/\p{Cc}|^\s*[([{]/gu, '_').trim();
    attributes.layerIndex = file.layers().addLayer('Surface', { r: 90, g: 110, b: 130, a: 255 });
    for (const brep of model.breps) {
      for (const shell of shellsOf(brep)) {
        const face = brep.faces[shell[0]];
        const isLone = shell.length === 1 && isUntrimmed(face);
        const { bytes } = isLone ? surfaceObject(face.patch, brep.origin) : brepObject(brep, shell, resolution);
        const geometry = rhino.CommonObject.decode({ ...ENCODING, data: bytes.toString('base64') });
        if (!geometry) throw new Error('rhino3dm refused a surface');
        file.objects().add(geometry, attributes);
        geometry.delete();
        await parallel.pause();
      }
    }
    options.version = OLDEST_RHINO;
    return file.toByteArrayOptions(options).slice();
  } finally {
    for (const held of [file, attributes, options]) held.delete();
  }
}
