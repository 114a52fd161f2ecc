import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { median } from '../dist/src/base/lists.js';
import { trialsOf } from '../dist/src/simulate/trial.js';

export const BIN = fileURLToPath(new URL('../bin/sudoq.js', import.meta.url));

/** The median time of some repeats, in seconds, after one to warm up. */
export async function timed(work, repeats = 3) {
  const times = [];
  for (let repeat = 0; repeat <= repeats; repeat++) {
    const start = performance.now();
    await work();
    times.push((performance.now() - start) / 1000);
  }
  return median(times.slice(1));
}

const REPORT_MEMORY = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.error('rss', process.resourceUsage().maxRSS));`;

/** Runs the command once. Returns its output, its time in seconds and its peak memory in MB. */
export function command(line) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, BIN, ...line.split(' ')], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`sudoq ${line} failed: ${stderr}`);
  return { stdout, seconds: (performance.now() - start) / 1000, megabytes: Number(/rss (\d+)/.exec(stderr)[1]) / 1024 };
}

/** The first received words of `sudoq simulate --seed 1` at one rate. */
export async function receivedWords(code, erasureRate, count) {
  const trials = await trialsOf(code, { seed: 1, channel: 'erasure', erasureRate });
  const sent = new Uint8Array(code.cells);
  return Array.from({ length: count }, (_, trial) => {
    const received = new Uint8Array(code.cells);
    trials.draw(trial, sent, received);
    return received;
  });
}

export const figure = (value) => Number(value.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 4 });
export const micro = (seconds) => `${figure(seconds * 1e6)} µs`;
