import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import type { Settings } from '../../channels/channel.js';
import { parseDecimal } from './arguments.js';
import { messageOf, SudoqError } from './errors.js';
import { fileError } from './files.js';
import { parsePairs } from './spec.js';

const MODULE_SPEC = /^(.+?\.[cm]?[jt]s)(?::(.*))?$/s;

/** Whether a channel or decoder is written as the path of a module, with or without `:key=value` settings. */
export const isUserModule = (spec: string): boolean => MODULE_SPEC.test(spec);

export interface UserModule {
  /** The module's default export. */
  readonly create: (...args: unknown[]) => unknown;
  readonly settings: Settings;
  /** A hash of the file, by which a resumed run notices that the module was edited. */
  readonly digest: string;
}

/** Runs a piece of the user's code, so that whatever it throws names the module. */
export function guarded<T>(role: string, spec: string, run: () => T): T {
  try {
    return run();
  } catch (error) {
    throw new SudoqError(`${role} ${spec} threw: ${messageOf(error)}`);
  }
}

export async function loadUserModule(role: string, spec: string): Promise<UserModule> {
  const [, path, pairs] = MODULE_SPEC.exec(spec) ?? [];
  const source = await readFile(path).catch((error) => Promise.reject(fileError(`read ${role}`, path, error)));
  const digest = createHash('sha256').update(source).digest('hex').slice(0, 12);
  const loaded = await import(`${pathToFileURL(path).href}?${digest}`).catch((error) => {
    throw new SudoqError(`${role} ${path} does not load: ${messageOf(error)}`);
  });
  if (typeof loaded.default !== 'function') {
    throw new SudoqError(`${role} ${path} must export a default function that returns the ${role}`);
  }
  const settings = [...(pairs === undefined ? [] : parsePairs(path, pairs))].map(([key, text]) => [
    key,
    Number.isNaN(parseDecimal(text)) ? text : parseDecimal(text),
  ]);
  return { create: loaded.default, settings: Object.fromEntries(settings), digest };
}
