import type { Parallel } from '../../src/base/parallel';
import { formatNumber } from '../../src/base/text';
import { UserError } from '../../src/base/user-error';
import type { WriteContext } from '../../src/engine/define-node';
import type { CadModel } from '../../src/formats/cad/cad-model';
import type { MeshModel } from '../../src/formats/mesh/mesh-model';
import { contoursOf, type Curves, type Meshed } from '../../src/geometry/analysis/curves';
import { brepOf, type Brep } from '../../src/geometry/export/brep';
import { aboutOrigin } from '../../src/geometry/export/extent';
import { tessellate } from '../../src/geometry/export/tessellate';
import type { Georeference, LengthUnit } from '../../src/geometry/points/point-cloud';
import type { Spline } from '../../src/geometry/spline/spline';
import { splineOf, type Surface } from '../../src/geometry/spline/surface';
import { pointAt, subtract, ZERO, type Vec3 } from '../../src/geometry/vector';
import type { Output } from './outputs';

export interface DeliveryOptions {
  readonly outputs: readonly Output[];
  readonly unit: LengthUnit | 'auto';
  readonly name: string;
  readonly trim: 'auto' | 'always' | 'never';
  readonly origin: readonly number[];
  readonly chord: number | 'auto';
  readonly cellSize: number | 'auto';
  readonly contourInterval: number | 'auto';
}

/** The surfaces in each form that files are made from. A form is made once, when the first file needs it. */
export class Delivery {
  readonly splines: readonly Spline[];
  readonly georeference: Georeference;
  readonly unit: LengthUnit;
  readonly origin: Vec3;
  readonly parallel: Parallel;

  constructor(
    surfaces: readonly Surface[],
    readonly options: DeliveryOptions,
    readonly context: WriteContext,
  ) {
    this.splines = surfaces.map(splineOf);
    this.georeference = { ...surfaces[0]?.georeference, ...(options.unit !== 'auto' && { unit: options.unit }) };
    const { unit = 'mm', verticalUnit = 'mm' } = this.georeference;
    this.unit = unit === 'degree' ? verticalUnit : unit;
    this.origin = options.origin.length > 0 ? pointAt(options.origin, 0) : ZERO;
    this.parallel = context.parallel;
  }

  /** For the files' headers. */
  get description(): string {
    return `Knotwork surface in ${this.unit}${this.origin === ZERO ? '' : `, zero at ${this.origin.join(' ')}`}`;
  }

  readonly cad = once(async (): Promise<CadModel> => {
    const breps: Brep[] = [];
    for (const spline of this.splines) {
      breps.push(await brepOf(aboutOrigin(spline, this.origin), this.options.trim === 'always', this.parallel));
    }
    if (breps.every(({ faces }) => faces.length === 0)) throw new UserError(EMPTY);
    const name = this.context.report.inputs.at(0)?.name ?? this.options.name;
    return { name, description: this.description, unit: this.unit, breps };
  });

  readonly meshed = once(async (): Promise<Meshed & { chord: number }> => {
    const { splines, georeference, options } = this;
    const made = await tessellate(splines, { chord: options.chord, trim: options.trim !== 'never' }, this.parallel);
    if (made.meshes.every(({ triangles }) => triangles.length === 0)) throw new UserError(EMPTY);
    return { ...made, splines, georeference };
  });

  readonly contours = once(async (): Promise<Curves> =>
    contoursOf(await this.meshed(), this.options.contourInterval, this.parallel),
  );

  async mesh(): Promise<MeshModel> {
    const { meshes, chord } = await this.meshed();
    return {
      meshes: meshes.map((mesh) => ({ ...mesh, origin: subtract(mesh.origin, this.origin) })),
      chord,
      description: `${this.description}, chord ${formatNumber(chord)}`,
    };
  }
}

const EMPTY = 'The surface is empty throughout its domain. Fit the scan again.';

function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () => (made ??= make());
}
