// The adaptive arithmetic coder of the LAZ specification, as far as a chunk table needs it. laz-perf has it too, but
// only behind a reader that needs the whole file in memory and one thread.

const SHORTEST_RANGE = 2 ** 24;
const SYMBOL_SCALE = 2 ** 15;
const BIT_SCALE = 2 ** 13;

export class SymbolModel {
  /** Where each symbol's share of SYMBOL_SCALE starts. */
  readonly starts: number[] = [];
  private counts: number[];
  private total: number;
  private cycle: number;
  private untilUpdate: number;

  constructor(symbols: number) {
    this.counts = new Array<number>(symbols).fill(1);
    this.total = symbols;
    this.share();
    this.cycle = this.untilUpdate = (symbols + 6) >> 1;
  }

  record(symbol: number): void {
    this.counts[symbol]++;
    if (--this.untilUpdate > 0) return;
    this.total += this.cycle;
    if (this.total > SYMBOL_SCALE) {
      this.counts = this.counts.map((count) => (count + 1) >> 1);
      this.total = this.counts.reduce((sum, count) => sum + count);
    }
    this.share();
    this.cycle = this.untilUpdate = Math.min((5 * this.cycle) >> 2, 8 * (this.counts.length + 6));
  }

  private share(): void {
    const scale = Math.floor(2 ** 31 / this.total);
    let sum = 0;
    this.counts.forEach((count, symbol) => {
      this.starts[symbol] = (scale * sum) >>> 16;
      sum += count;
    });
  }
}

export class BitModel {
  /** Out of BIT_SCALE. */
  chanceOfZero = BIT_SCALE / 2;
  private zeros = 1;
  private total = 2;
  private cycle = 4;
  private untilUpdate = 4;

  record(bit: number): void {
    if (bit === 0) this.zeros++;
    if (--this.untilUpdate > 0) return;
    this.total += this.cycle;
    if (this.total > BIT_SCALE) {
      this.zeros = (this.zeros + 1) >> 1;
      this.total = Math.max((this.total + 1) >> 1, this.zeros + 1);
    }
    this.chanceOfZero = (this.zeros * Math.floor(2 ** 31 / this.total)) >>> 18;
    this.cycle = this.untilUpdate = Math.min((5 * this.cycle) >> 2, 64);
  }
}

export class RangeDecoder {
  private value = 0;
  private range = 2 ** 32 - 1;
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {
    while (this.at < 4) this.takeByte();
  }

  get isPastEnd(): boolean {
    return this.at > this.bytes.length;
  }

  symbol(model: SymbolModel): number {
    const { starts } = model;
    const unit = Math.floor(this.range / SYMBOL_SCALE);
    const symbol = starts.findLastIndex((start) => start * unit <= this.value);
    this.narrow(starts[symbol] * unit, symbol + 1 < starts.length ? starts[symbol + 1] * unit : this.range);
    model.record(symbol);
    return symbol;
  }

  bit(model: BitModel): number {
    const split = model.chanceOfZero * Math.floor(this.range / BIT_SCALE);
    const bit = Number(this.value >= split);
    this.narrow(bit ? split : 0, bit ? this.range : split);
    model.record(bit);
    return bit;
  }

  rawBits(count: number): number {
    if (count > 19) return this.rawBits(16) + 2 ** 16 * this.rawBits(count - 16);
    const unit = Math.floor(this.range / 2 ** count);
    const bits = Math.floor(this.value / unit);
    this.narrow(bits * unit, (bits + 1) * unit);
    return bits;
  }

  private narrow(low: number, high: number): void {
    this.value -= low;
    for (this.range = high - low; this.range > 0 && this.range < SHORTEST_RANGE; this.range *= 256) this.takeByte();
  }

  private takeByte(): void {
    this.value = (256 * this.value + (this.bytes[this.at++] ?? 0)) >>> 0;
  }
}
