import {
  accessSync,
  constants,
  createReadStream,
  createWriteStream,
  existsSync,
  realpathSync,
  rmSync,
  statSync,
} from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { textValue } from '../base/arguments.js';
import { messageOf, SudoqError } from '../base/errors.js';

const REASONS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EFBIG: 'the file size limit is reached',
};

export function fileError(action: string, path: string, error: unknown): SudoqError {
  const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
  return new SudoqError(`cannot ${action} ${path}: ${reason}`);
}

/** What messages call an input. */
export const sourceName = (path: string): string => (path === '-' ? 'standard input' : path);

/** The bytes of a file, or of standard input for `-`. */
export async function* readBytes(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* path === '-' ? process.stdin : createReadStream(path);
  } catch (error) {
    throw fileError('read', sourceName(path), error);
  }
}

/** Follows links, so that replacing a file replaces the target and keeps the link. */
export const realPath = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));

/** Whether `path` is a device or a pipe, such as /dev/null, which can be written to but must not be replaced. */
export const isDevice = (path: string): boolean =>
  existsSync(path) && !statSync(path).isFile() && !statSync(path).isDirectory();

/** Refuses, before any work, outputs that cannot be written or that would replace an input or each other. */
export function checkOutputs(outputs: readonly (string | undefined)[], inputs: readonly string[] = []): void {
  const taken = new Set(inputs.map(realPath));
  for (const path of outputs) {
    if (path === undefined || isDevice(textValue('an output path', path))) continue;
    const target = realPath(path);
    if (taken.has(target)) throw new SudoqError(`cannot write ${path}: this command already reads or writes that file`);
    taken.add(target);
    try {
      if (/[/\\]$/.test(path) || statSync(target, { throwIfNoEntry: false })?.isDirectory()) throw { code: 'EISDIR' };
      accessSync(dirname(target), constants.W_OK);
      if (existsSync(target)) accessSync(target, constants.W_OK);
    } catch (error) {
      throw fileError('write', path, error);
    }
  }
}

export type Content = string | Uint8Array | AsyncIterable<string | Uint8Array>;

/** Writes a file whole or not at all: the content goes to a neighbour, which then takes the file's place. */
export async function writeWhole(path: string, content: Content, draftSuffix = `.${process.pid}.tmp`): Promise<void> {
  const pieces = typeof content === 'string' || content instanceof Uint8Array ? [content] : content;
  const draft = realPath(path) + draftSuffix;
  const discard = (): void => rmSync(draft, { force: true });
  process.once('exit', discard);
  try {
    if (isDevice(path)) return await pipeline(pieces, createWriteStream(path));
    const mode = statSync(path, { throwIfNoEntry: false })?.mode;
    await pipeline(pieces, createWriteStream(draft, { mode, flush: true }));
    await rename(draft, realPath(path));
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw (error as NodeJS.ErrnoException).syscall ? fileError('write', path, error) : error;
  } finally {
    process.off('exit', discard);
  }
}
