import { BehaviorSubject, filter } from 'rxjs';
import { UserError } from '../../base/user-error';
import type { Arguments, Replies, RequestName, Update } from '../../session/protocol';
import { openChannel, type Channel } from './channel';

const RETRY_MS = 1000;

/** A request that a newer one, a cancel or the engine's end overtook. It needs no message. */
export class Dropped extends Error {}

/** `lost`: it cannot be started again, as when `serve` has ended. */
export const connection = new BehaviorSubject<'starting' | 'ready' | 'restarting' | 'lost'>('starting');

let channel: Promise<Channel> | undefined;
let lastId = 0;

async function connect(): Promise<Channel> {
  for (;;) {
    try {
      const opened = await openChannel();
      const openedAt = performance.now();
      opened.messages.subscribe({
        complete() {
          const wait = openedAt + RETRY_MS - performance.now();
          channel = new Promise((resolve) => setTimeout(resolve, wait)).then(connect);
          connection.next('restarting');
        },
      });
      connection.next('ready');
      return opened;
    } catch {
      connection.next('lost');
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }
}

export async function ask<Name extends RequestName>(
  name: Name,
  args: Arguments<Name>,
  onUpdate?: (update: Update<Name>) => void,
): Promise<Replies[Name]> {
  const open = await (channel ??= connect());
  const id = ++lastId;
  return new Promise((resolve, reject) => {
    const listening = open.messages.pipe(filter((message) => message.id === id)).subscribe({
      next(message) {
        if (message.kind === 'update') return onUpdate?.(message.value as Update<Name>);
        listening.unsubscribe();
        if (message.kind === 'reply') resolve(message.value as Replies[Name]);
        else reject(message.kind === 'error' ? new UserError(message.message) : new Dropped());
      },
      complete: () => reject(new Dropped()),
    });
    open.send({ id, name, args });
  });
}

export async function restartEngine(): Promise<void> {
  (await channel)?.close();
}
