import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { onTestFinished } from 'vitest';
import { until, workspace } from '../support.js';

export const PASSWORD = 'hunter2-secret';

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A Redis on loopback that keeps nothing on disk, and a client to watch its queue. */
export async function cluster(settings = [], space = workspace()) {
  const port = await freePort();
  const url = `redis://:${PASSWORD}@127.0.0.1:${port}`;
  let server;
  async function startRedis() {
    const usual = ['--bind', '127.0.0.1', '--port', port, '--requirepass', PASSWORD, '--save', ''];
    server = spawn('redis-server', [...usual, ...settings], { cwd: space.cwd });
    let log = '';
    server.stdout.on('data', (data) => (log += data));
    await until(() => log.includes('Ready to accept connections'));
  }
  await startRedis();
  const connection = new Redis(url, { maxRetriesPerRequest: null }).on('error', () => {});
  const queue = new Queue('sudoq', { connection }).on('error', () => {});
  onTestFinished(() => {
    connection.disconnect();
    server.kill('SIGKILL');
  });
  return {
    ...space,
    url,
    connection,
    queue,
    startRedis,
    killRedis: () => server.kill('SIGKILL') && once(server, 'exit'),
    suspendRedis: () => server.kill('SIGSTOP'),
    /** The URL of a new user with these rules. */
    async user(...rules) {
      await connection.acl('SETUSER', 'ada', 'on', `>${PASSWORD}`, ...rules);
      return url.replace('//', '//ada');
    },
    async startWorker(at = url) {
      const worker = space.start(`worker --redis ${at} --workers 1`);
      await until(() => worker.output.stderr.includes('ready for work'));
      return worker;
    },
  };
}
