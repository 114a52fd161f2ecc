import { statSync } from 'node:fs';
import { quoted, SudoqError } from '../base/errors.js';
import { parseResults } from '../formats/results/results-file.js';
import { formatResults } from '../formats/results/results-text.js';
import { isDevice, readBytes, writeWhole } from '../node/files.js';
import { readAllLines } from '../node/lines.js';
import { lock } from '../node/lock.js';
import type { Result } from '../simulate/result.js';

/** A results file that one run holds for itself and replaces atomically. */
export interface Checkpoint {
  /** What the file held when it was opened. */
  readonly saved: readonly Result[];
  /** False for a pipe or a device, which takes the results once, at the end. */
  readonly replaceable: boolean;
  save(results: readonly Result[]): Promise<void>;
  close(): void;
}

export const refusal = (cause: string): SudoqError =>
  new SudoqError(`${cause}; the file is untouched, so choose another --out`);

async function readSaved(path: string): Promise<Result[]> {
  if (!statSync(path, { throwIfNoEntry: false })?.size) return [];
  try {
    const { results, foreignColumns } = parseResults(await readAllLines(readBytes(path), path), path);
    if (foreignColumns.length === 0) return results;
    throw new SudoqError(`${path} has a column ${quoted(foreignColumns[0])}, which rewriting it would drop`);
  } catch (error) {
    throw error instanceof SudoqError ? refusal(error.message) : error;
  }
}

/** Locks and reads a results file. Anything else at that path is refused. */
export async function openCheckpoint(path: string): Promise<Checkpoint> {
  const replaceable = !isDevice(path);
  const close = replaceable ? await lock(path) : () => {};
  try {
    return {
      saved: replaceable ? await readSaved(path) : [],
      replaceable,
      // The lock makes one name for the draft safe, so killed runs leave no pile of them.
      save: (results) => writeWhole(path, formatResults(results, /\.json$/i.test(path) ? 'json' : 'csv'), '.tmp'),
      close,
    };
  } catch (error) {
    close();
    throw error;
  }
}
