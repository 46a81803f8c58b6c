import { Redis } from 'ioredis';
import { UsageError, UserError } from '../../base/user-error';

/** The number is the version of what a job holds. */
export const QUEUE_NAME = 'knotwork-1';

const FIRST_ANSWER_MS = 3000;
const RECONNECT_EVERY_MS = 500;

export interface Connection {
  readonly redis: Redis;
  /** For messages: it never holds the password. */
  readonly address: string;
}

/** Fails quickly if Redis is not there at first. After that it reconnects for as long as it is open. */
export async function connect(url: string): Promise<Connection> {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed?.hostname || !['redis:', 'rediss:'].includes(parsed.protocol)) {
    throw new UsageError('--queue takes the address of a Redis server, such as redis://localhost:6379.');
  }
  const address = `${parsed.hostname}:${parsed.port || 6379}`;
  const redis = new Redis(url, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    disconnectTimeout: 100,
    retryStrategy: () => RECONNECT_EVERY_MS,
  });
  redis.on('error', () => undefined);
  const fault = await new Promise<Error | undefined>((resolve) => {
    setTimeout(() => resolve(new Error('no answer')), FIRST_ANSWER_MS).unref();
    redis.once('error', resolve);
    redis
      .connect()
      .then(() => redis.ping())
      .then(() => resolve(undefined), resolve);
  });
  if (!fault) return { redis, address };
  redis.disconnect();
  const mend = /AUTH|WRONGPASS/.test(fault.message)
    ? 'Give the right password, as in redis://:PASSWORD@HOST.'
    : 'Start it with redis-server, or check the address.';
  throw new UserError(`Cannot reach Redis at ${address} (${fault.message}). ${mend}`);
}
