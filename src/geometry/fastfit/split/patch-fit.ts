import { momentWidth, PLACE_MOMENTS, VALUE_MOMENTS } from '../../least-squares/moments.kernel';
import { toBernstein } from '../powers';
import { addMoments, firstOf, inY } from '../sheet/raster-moments';
import { countIn, limitAt, type Cells, type Limit, type Raster } from '../sheet/sheet';
import { factorPatch, FEW_POINTS, solvePatch } from './patch-equations';

/** A grid's patches without holes have the same equations when they have the same size. */
const factorsBySize = new Map<number, Float64Array>();
const MOST_SIZES = 4096;
/** A patch whose errors are below this share of the limit lies on a smooth surface, which connecting does not spoil. */
const WELL_WITHIN = 0.07;

/** Fits one bicubic patch after another to cells of a raster, and measures it. Each answer replaces the last. */
export class PatchFit {
  /** How many points the fit used. */
  count = 0;
  /** Of the last `measure`: the sum of the squared errors, the largest of them over its limit, and where that was. */
  squares = 0;
  worst = 0;
  readonly worstError = new Float64Array(3);
  /** What the highest terms take off the sum of the squared errors. */
  private detail = 0;
  private cells: Cells = [0, 1, 0, 1];
  /** [3 × 16], in powers of x and y, which run from -1 to 1 across the cells. */
  private readonly powers = new Float64Array(48);
  private readonly line = new Float64Array(12);
  private readonly sums = new Float64Array(momentWidth(3));
  private readonly factor = new Float64Array(256);

  constructor(
    private readonly raster: Raster,
    /** [count]: 1 for points to pass over, where `hasDropped` says that there are any. */
    private readonly dropped?: Uint8Array,
  ) {}

  /** By least squares, to every `step`th row and column. */
  fit(cells: Cells, step: number, hasDropped = false): void {
    const { raster, sums } = this;
    const width = cells[1] - cells[0];
    const height = cells[3] - cells[2];
    const isFull = !raster.scale && !hasDropped && step < 256 && countIn(raster, cells) === width * height;
    const size = (width * 2 ** 20 + height) * 256 + step;
    let factor = isFull ? factorsBySize.get(size) : undefined;
    sums.fill(0);
    const dropped = hasDropped ? this.dropped : undefined;
    addMoments(raster, { cells, step, box: cells, dropped, divisor: undefined, valuesOnly: !!factor }, sums, 0);
    this.cells = cells;
    this.count = isFull ? Math.ceil(width / step) * Math.ceil(height / step) : sums[0];
    if (!factor) {
      factorPatch(sums, this.count >= (0.75 * raster.density * width * height) / step ** 2, (factor = this.factor));
      if (isFull && factorsBySize.size < MOST_SIZES) factorsBySize.set(size, factor.slice());
    }
    const power = this.count < FEW_POINTS ? 2 : 3;
    this.detail = 0;
    for (let channel = 0; channel < 3; channel++) {
      this.detail += solvePatch(
        factor,
        sums,
        PLACE_MOMENTS + VALUE_MOMENTS * channel,
        this.powers,
        16 * channel,
        power,
      );
    }
  }

  /** Whether no error is more than `enough` times its limit. It stops after the first row where one is. */
  measure(step: number, limit: Limit, enough = 1): boolean {
    const { cells } = this;
    this.squares = this.worst = 0;
    for (let row = firstOf(cells[2], cells[3], step); row < cells[3] && this.worst <= enough; row += step) {
      this.measureRow(row, step, limit);
    }
    return this.worst <= enough;
  }

  /**
   * A patch has sixteen control points and will have about one once it is connected, so what only its highest terms
   * follow is then lost. This tells, after `measure`, whether that would hardly show.
   */
  isPlain(limit: Limit): boolean {
    const z = this.sums[PLACE_MOMENTS + 2 * VALUE_MOMENTS] / this.count;
    return this.worst < WELL_WITHIN || this.detail <= limitAt(limit, z) ** 2;
  }

  /** [3 × 16]: the Bézier control points, one coordinate after another. */
  write(out: Float64Array, at: number): void {
    out.set(this.powers, at);
    for (let channel = 0; channel < 3; channel++) toBernstein(out, at + 16 * channel);
  }

  private measureRow(row: number, step: number, limit: Limit): void {
    const { columns, starts, points, scale } = this.raster;
    const { cells, line, dropped, worstError } = this;
    const perX = 2 / (cells[1] - cells[0]);
    let worst = this.worst ** 2;
    let squares = 0;
    if (!scale) this.loadLine(row + 0.5);
    for (let column = firstOf(cells[0], cells[1], step); column < cells[1]; column += step) {
      const end = starts[row * columns + column + 1];
      for (let i = starts[row * columns + column]; i < end; i++) {
        if (scale) this.loadLine(points[3 * i + 1] * scale[1]);
        const x = ((scale ? points[3 * i] * scale[0] : column + 0.5) - cells[0]) * perX - 1;
        const dx = points[3 * i] - (line[0] + x * (line[1] + x * (line[2] + x * line[3])));
        const dy = points[3 * i + 1] - (line[4] + x * (line[5] + x * (line[6] + x * line[7])));
        const dz = points[3 * i + 2] - (line[8] + x * (line[9] + x * (line[10] + x * line[11])));
        const square = dx * dx + dy * dy + dz * dz;
        const allowed = limitAt(limit, points[3 * i + 2]);
        squares += square;
        if (square <= worst * allowed * allowed || dropped?.[i] === 1) continue;
        worst = square / (allowed * allowed);
        worstError[0] = dx;
        worstError[1] = dy;
        worstError[2] = dz;
      }
    }
    this.squares += squares;
    this.worst = Math.sqrt(worst);
  }

  private loadLine(place: number): void {
    const { cells, line, powers } = this;
    const y = (2 * (place - cells[2])) / (cells[3] - cells[2]) - 1;
    for (let k = 0; k < 12; k++) line[k] = inY(powers, 4 * (k & 12) + (k & 3), y);
  }
}
