import type { Redis } from 'ioredis';
import { messageOf, SudoqError } from '../../base/errors.js';
import type { Batch } from '../../simulate/batch.js';

export const QUEUE = 'sudoq';

/** All that travels to a worker. */
export interface Work {
  readonly version: string;
  readonly batch: Batch;
}

export interface Server {
  readonly bull: typeof import('bullmq');
  /** Reconnects by itself until `disconnect` is called. */
  readonly connection: Redis;
  /** Host and port, without credentials: the only form in which the URL may be shown. */
  readonly address: string;
}

function parseUrl(text: unknown): URL {
  const url = typeof text === 'string' && URL.canParse(text) ? new URL(text) : undefined;
  // An unescaped / ? or # in a password would move the rest of it into the path, and its start into the port.
  if (
    url &&
    /^rediss?:$/.test(url.protocol) &&
    url.hostname &&
    /^\/?\d*$/.test(url.pathname) &&
    !(url.search + url.hash).includes('@')
  ) {
    return url;
  }
  throw new SudoqError(
    '--redis takes a URL of the form redis://[user:password@]host[:port][/db], with the password percent-encoded',
  );
}

/** Connects, or fails within a few seconds with the reason. */
export async function connect(text: string): Promise<Server> {
  const url = parseUrl(text);
  const address = `${url.hostname}:${url.port || 6379}`;
  const [bull, { Redis: Client }] = await Promise.all([import('bullmq'), import('ioredis')]).catch(() => {
    throw new SudoqError('--redis needs two optional packages; run: npm install bullmq ioredis');
  });
  let connection: Redis | undefined;
  let timer: NodeJS.Timeout | undefined;
  try {
    const client = new Client(text, { maxRetriesPerRequest: null, retryStrategy: () => 250 });
    connection = client;
    await new Promise((resolve, reject) => {
      client.on('error', reject).once('ready', resolve);
      timer = setTimeout(reject, 5000, new Error('no answer in 5 seconds'));
    });
    return { bull, connection, address };
  } catch (error) {
    connection?.disconnect();
    const { code } = error as NodeJS.ErrnoException;
    const reason =
      code === 'ECONNREFUSED'
        ? 'connection refused'
        : /AUTH|WRONGPASS/.test(messageOf(error))
          ? 'wrong or missing password'
          : (code ?? messageOf(error));
    const safe = url.password ? reason.replaceAll(url.password, '***') : reason;
    throw new SudoqError(`cannot reach Redis at ${address}: ${safe}; check that it runs, and the URL`);
  } finally {
    clearTimeout(timer);
  }
}

/** Waits for a farewell to Redis, but not for ever: while the server is down, commands queue. */
export async function briefly(work: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([work.catch(() => {}), new Promise((resolve) => (timer = setTimeout(resolve, 1000)))]);
  clearTimeout(timer);
}
