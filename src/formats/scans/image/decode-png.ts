import { promisify } from 'node:util';
import { inflate } from 'node:zlib';
import { CHUNK_POINTS, inChunks, type Parallel } from '../../../base/parallel';
import { damaged } from '../common/faults';
import type { ScanFile } from '../common/scan-file';
import type { Pixels } from './pixels';
import { readPngChunks, type PngChunks } from './png-chunks';

// Not fast-png: it cannot pause, leaves depths under 8 bits packed, and is an ES module that Node 18 cannot require.

type Lattice = readonly [left: number, top: number, across: number, down: number];

const WHOLE: readonly Lattice[] = [[0, 0, 1, 1]];
const ADAM7: readonly Lattice[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];
const Filter = { none: 0, left: 1, up: 2, average: 3, paeth: 4 } as const;

export async function decodePng(file: ScanFile, parallel: Parallel): Promise<Pixels> {
  const png = readPngChunks(file);
  const { width, height, bits, channels } = png;
  const passes = (png.isInterlaced ? ADAM7 : WHOLE)
    .map(([left, top, across, down]) => {
      const [columns, rows] = [Math.ceil((width - left) / across), Math.ceil((height - top) / down)];
      return { left, top, across, down, columns, rows, rowBytes: Math.ceil((columns * channels * bits) / 8) };
    })
    .filter(({ columns, rows }) => columns > 0 && rows > 0);
  const size = passes.reduce((sum, { rows, rowBytes }) => sum + rows * (rowBytes + 1), 0);
  const options = { maxOutputLength: size + 2 ** 16, chunkSize: 2 ** 20 };
  const filtered = await promisify(inflate)(png.data, options).catch(() => Buffer.of());
  if (filtered.length < size) throw damaged('its pixels do not unpack to its width and height');

  const samples = new (bits === 16 ? Uint16Array : Uint8Array)(width * height * channels);
  let at = 0;
  for (const { left, top, across, down, columns, rows, rowBytes } of passes) {
    let above: Uint8Array = new Uint8Array(rowBytes);
    const decodeRows = (start: number, end: number): void => {
      for (let row = start; row < end; row++, at += rowBytes + 1) {
        const bytes = filtered.subarray(at + 1, at + 1 + rowBytes);
        unfilter(filtered[at], bytes, above, Math.ceil((channels * bits) / 8));
        const first = ((top + row * down) * width + left) * channels;
        unpackRow(bytes, png, columns, samples.subarray(first), across * channels);
        above = bytes;
      }
    };
    await inChunks(parallel, rows, decodeRows, Math.ceil(CHUNK_POINTS / columns));
  }
  const stored = { width, height, channels, peak: 2 ** bits - 1, samples };
  if (png.palette) return lookUp(stored, png.palette, png.transparency, parallel);
  return png.transparency ? keyOut(stored, png.transparency, parallel) : stored;
}

/** Each byte was stored as its difference from a guess made of the bytes `step` to its left and above it. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  if (filter === Filter.left) for (let i = step; i < row.length; i++) row[i] += row[i - step];
  else if (filter === Filter.up) for (let i = 0; i < row.length; i++) row[i] += above[i];
  else if (filter === Filter.average) {
    for (let i = 0; i < row.length; i++) row[i] += ((i < step ? 0 : row[i - step]) + above[i]) >> 1;
  } else if (filter === Filter.paeth) {
    for (let i = 0; i < row.length; i++)
      row[i] += i < step ? above[i] : paeth(row[i - step], above[i], above[i - step]);
  } else if (filter !== Filter.none) throw damaged(`a row has filter ${filter}, and only 0 to 4 exist`);
}

function paeth(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  return fromLeft <= fromUp && fromLeft <= fromCorner ? left : fromUp <= fromCorner ? up : corner;
}

function unpackRow(row: Uint8Array, png: PngChunks, columns: number, target: Pixels['samples'], step: number): void {
  const { bits, channels } = png;
  const mask = (1 << bits) - 1;
  for (let column = 0, bit = 0; column < columns; column++) {
    for (let channel = 0; channel < channels; channel++, bit += bits) {
      const at = bit >>> 3;
      target[column * step + channel] =
        bits === 16 ? (row[at] << 8) | row[at + 1] : (row[at] >> (8 - bits - (bit & 7))) & mask;
    }
  }
}

async function lookUp(
  indices: Pixels,
  palette: Buffer,
  opacity: Buffer | undefined,
  parallel: Parallel,
): Promise<Pixels> {
  const samples = new Uint8Array(4 * indices.samples.length);
  await inChunks(parallel, indices.samples.length, (start, end) => {
    for (let pixel = start; pixel < end; pixel++) {
      const index = indices.samples[pixel];
      for (let channel = 0; channel < 3; channel++) samples[4 * pixel + channel] = palette[3 * index + channel];
      samples[4 * pixel + 3] = opacity?.[index] ?? 255;
    }
  });
  return { ...indices, channels: 4, peak: 255, samples };
}

/** Adds a channel of opacity, which is zero where a pixel has the colour `key`. */
async function keyOut(pixels: Pixels, key: Buffer, parallel: Parallel): Promise<Pixels> {
  const { width, height, channels, peak } = pixels;
  const samples = new Uint16Array(width * height * (channels + 1));
  await inChunks(parallel, width * height, (start, end) => {
    for (let pixel = start; pixel < end; pixel++) {
      for (let channel = 0; channel < channels; channel++) {
        const value = pixels.samples[pixel * channels + channel];
        samples[pixel * (channels + 1) + channel] = value;
        if (value !== key.readUInt16BE(2 * channel)) samples[pixel * (channels + 1) + channels] = peak;
      }
    }
  });
  return { ...pixels, channels: channels + 1, samples };
}
