import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { decode, type RawImageData } from 'jpeg-js';
import type { Parallel } from '../../../base/parallel';
import { damaged, MOST_POINTS } from '../common/faults';
import type { Pixels } from './pixels';

type Decoded = RawImageData<Uint8Array>;

const OPTIONS = {
  useTArray: true,
  formatAsRGBA: false,
  maxResolutionInMP: MOST_POINTS / 1e6,
  maxMemoryUsageInMB: 2 ** 13,
} as const;
/** The decoder cannot pause, so a picture that would take it long gets a thread, which can be stopped. */
const MOST_PIXELS_INLINE = 2 ** 18;
const POLL_MS = 20;
const THREAD = `
  const { parentPort, workerData } = require('node:worker_threads');
  const { width, height, data } = require(workerData.library).decode(workerData.bytes, workerData.options);
  parentPort.postMessage({ width, height, data }, [data.buffer]);`;

export async function decodeJpeg(bytes: Buffer, pixelCount: number, parallel: Parallel): Promise<Pixels> {
  const decoded = pixelCount > MOST_PIXELS_INLINE ? await decodeOnThread(bytes, parallel) : decodeInline(bytes);
  if (!decoded) throw damaged('its pixels cannot be decoded');
  return { width: decoded.width, height: decoded.height, channels: 3, peak: 255, samples: decoded.data };
}

function decodeInline(bytes: Buffer): Decoded | undefined {
  try {
    return decode(bytes, OPTIONS);
  } catch {
    return undefined;
  }
}

async function decodeOnThread(bytes: Buffer, parallel: Parallel): Promise<Decoded | undefined> {
  const library = createRequire(import.meta.url).resolve('jpeg-js');
  const thread = new Worker(THREAD, { eval: true, execArgv: [], workerData: { library, bytes, options: OPTIONS } });
  const outcomes: (Decoded | undefined)[] = [];
  thread.on('message', (decoded: Decoded) => outcomes.push(decoded)).on('error', () => outcomes.push(undefined));
  try {
    while (outcomes.length === 0) await sleep(POLL_MS).then(() => parallel.pause());
    return outcomes[0];
  } finally {
    void thread.terminate();
  }
}
