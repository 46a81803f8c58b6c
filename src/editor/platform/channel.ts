import { firstValueFrom, fromEvent, filter, Subject } from 'rxjs';
import { joinPieces, type Piece } from '../../base/message-pieces';
import type { DesktopBridge } from '../../session/desktop-protocol';
import type { Message, Request } from '../../session/protocol';
import { desktop } from './desktop';

/** The way to one engine. `messages` completes when that engine is gone. */
export interface Channel {
  readonly messages: Subject<Message>;
  send(request: Request): void;
  close(): void;
}

export function openChannel(): Promise<Channel> {
  return desktop ? openPort(desktop) : openSocket();
}

let portMessages: Subject<Message> | undefined;
desktop?.on('engine-stopped', () => portMessages?.complete());

async function openPort(bridge: DesktopBridge): Promise<Channel> {
  const arrivals = fromEvent<MessageEvent>(window, 'message').pipe(
    filter(({ source, data }) => source === window && data === 'engine-port'),
  );
  const messages = (portMessages = new Subject<Message>());
  bridge.connect();
  const [port] = (await firstValueFrom(arrivals)).ports;
  port.onmessage = receiver(messages);
  return { messages, send: (request) => port.postMessage(request), close: () => messages.complete() };
}

function openSocket(): Promise<Channel> {
  const messages = new Subject<Message>();
  const socket = new WebSocket(`ws://${location.host}/engine`);
  socket.binaryType = 'arraybuffer';
  socket.onmessage = receiver(messages);
  return new Promise((resolve, reject) => {
    socket.onopen = () =>
      resolve({ messages, send: (request) => socket.send(JSON.stringify(request)), close: () => socket.close() });
    socket.onclose = () => {
      messages.complete();
      reject(new Error('The server does not answer.'));
    };
  });
}

function receiver(messages: Subject<Message>): (event: MessageEvent<Piece | ArrayBuffer>) => void {
  const take = joinPieces((message) => messages.next(message as Message));
  return ({ data }) => take(data instanceof ArrayBuffer ? new Uint8Array(data) : data);
}
