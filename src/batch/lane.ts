import { parentPort, workerData } from 'node:worker_threads';
import { Engine } from '../host/engine';
import { runTask } from './run-task';
import type { Task } from './task';

// The entry of a thread that runs one task after another, on an engine of its own.
const engine = new Engine({ cache: 'none', threads: workerData as number });
let running = new AbortController();

parentPort?.on('message', (request: Task | 'cancel') => {
  if (request === 'cancel') return running.abort();
  running = new AbortController();
  void runTask(request, engine, running.signal).then((outcome) => parentPort?.postMessage(outcome));
});
