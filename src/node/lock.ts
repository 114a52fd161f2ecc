import { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { SudoqError } from '../base/errors.js';
import { fileError, realPath } from './files.js';

/** We cannot ask another machine whether a process lives, so its lock lapses when it goes untouched for this long. */
const LAPSE_MS = 60_000;

const held = new Set<string>();

function read(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
  // A killed process that its parent has not yet collected still answers.
  return !/\) Z /.test(read(`/proc/${pid}/stat`));
}

/** Who holds a lock, or undefined if its holder is gone. */
async function holderOf(file: string): Promise<string | undefined> {
  // A lock is empty for an instant after it is made.
  if (read(file) === '') await sleep(100);
  const [, pid, host] = /^(\d+) (.*)\n$/.exec(read(file)) ?? [];
  if (!pid) return undefined;
  const age = Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  // After a restart the holder's number may belong to another process.
  const running = Number(pid) !== process.pid && age < 1000 * uptime() && isRunning(Number(pid));
  const alive = host === hostname() ? held.has(file) || running : age < LAPSE_MS;
  return alive ? `process ${pid} on ${host}` : undefined;
}

/** Claims a file through `FILE.lock`, taking over a lock that a killed run left. Returns the function that releases it. */
export async function lock(path: string): Promise<() => void> {
  const file = `${realPath(path)}.lock`;
  for (let attempt = 0; ; attempt++) {
    try {
      writeFileSync(file, `${process.pid} ${hostname()}\n`, { flag: 'wx' });
      break;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST' || attempt > 3)
        throw fileError('write', `${path}.lock`, error);
    }
    const holder = await holderOf(file);
    if (holder)
      throw new SudoqError(
        `${path} is in use by another run (${holder}); choose another --out, or if there is no such run delete ${path}.lock`,
      );
    rmSync(file, { force: true });
  }
  held.add(file);
  const heartbeat = setInterval(() => {
    try {
      utimesSync(file, new Date(), new Date());
    } catch {
      // Someone removed the lock. The run itself is unharmed.
    }
  }, LAPSE_MS / 10).unref();
  return () => {
    clearInterval(heartbeat);
    held.delete(file);
    rmSync(file, { force: true });
  };
}
