import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { WebSocketServer, type WebSocket } from 'ws';
import type { Piece } from '../base/message-pieces';
import { messageOf, UserError } from '../base/user-error';
import { packageFile } from '../host/package-files';
import { editorFile } from '../session/editor-files';
import type { Launch } from '../session/protocol';
import type { SessionOptions } from '../session/session';
import { Gate } from './gate';
import { receiveUpload } from './uploads';

export interface Serving {
  readonly url: string;
  close(): Promise<void>;
}

/** Serves the editor on loopback. Each page gets an engine of its own. */
export async function serve(port: number, launch: Launch): Promise<Serving> {
  // Sending a large scan may take longer than any limit.
  const server = createServer({ requestTimeout: 0 });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    const cause = code === 'EADDRINUSE' ? 'it is in use' : `the system reports ${code}`;
    throw new UserError(`Cannot serve on port ${port}: ${cause}. Choose another, or --port 0 for a free one.`);
  });
  const gate = new Gate((server.address() as AddressInfo).port);
  const uploads = await mkdtemp(join(tmpdir(), 'knotwork-uploads-'));
  const sockets = new WebSocketServer({ noServer: true });

  server.on('request', (request, response) => {
    respond(request, response, gate, uploads).catch((error: unknown) => sendText(response, 400, messageOf(error)));
  });
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    if (gate.refusal(request)) stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    else
      sockets.handleUpgrade(request, stream, head, (page) =>
        attachEngine(page, { launch, uploads, folder: process.cwd() }),
      );
  });

  return {
    url: gate.url,
    async close() {
      for (const page of sockets.clients) page.terminate();
      server.closeAllConnections();
      server.close();
      await rm(uploads, { recursive: true, force: true });
    },
  };
}

async function respond(request: IncomingMessage, response: ServerResponse, gate: Gate, uploads: string): Promise<void> {
  const refusal = gate.refusal(request);
  if (refusal) return sendText(response, 403, refusal);
  const { pathname, searchParams } = new URL(request.url ?? '/', gate.url);
  if (request.method === 'POST' && pathname === '/upload') {
    return sendText(response, 200, await receiveUpload(uploads, searchParams, request));
  }
  const file = request.method === 'GET' || request.method === 'HEAD' ? await editorFile(pathname) : undefined;
  if (!file) return sendText(response, 404, 'There is no such page.');
  response.writeHead(200, { ...file.headers, 'Set-Cookie': gate.cookie }).end(file.body);
}

function sendText(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8', 'X-Content-Type-Options': 'nosniff' });
  response.end(text);
}

/** The two end together; the page then connects again, and gets a new engine. */
function attachEngine(page: WebSocket, options: SessionOptions): void {
  const engine = fork(packageFile('dist', 'node', 'server-engine.cjs'), [JSON.stringify(options)], {
    serialization: 'advanced',
  });
  engine.on('message', (piece: Piece) => page.send(piece));
  page.on('message', (text: Buffer) => {
    try {
      engine.send(JSON.parse(text.toString()) as object);
    } catch {
      page.close(1007, 'Requests are JSON objects.');
    }
  });
  for (const name of ['exit', 'error']) engine.on(name, () => page.close());
  for (const name of ['close', 'error']) page.on(name, () => engine.kill('SIGKILL'));
}
