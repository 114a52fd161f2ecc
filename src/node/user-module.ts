import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import { numberOrText } from '../base/arguments.js';
import { messageOf, SudoqError } from '../base/errors.js';
import { parsePairs } from '../base/settings.js';
import { fileError } from './files.js';

const MODULE_SPEC = /^(.+?\.[cm]?[jt]s)(?::(.*))?$/s;

/** Whether a channel or decoder is written as the path of a module, with or without `:key=value` settings. */
export const isUserModule = (spec: string): boolean => MODULE_SPEC.test(spec);

/** What was thrown, and where: the user's module is the one whose URL ends in a digest. */
function faultOf(error: unknown): string {
  const line = error instanceof Error ? /\?[0-9a-f]{12}:(\d+)/.exec(error.stack ?? '')?.[1] : undefined;
  return `${messageOf(error)}${line ? ` (line ${line})` : ''}`;
}

/** Runs a piece of the user's code, so that whatever it throws names the module. */
export function guarded<T>(role: string, spec: string, run: () => T): T {
  let result: T;
  try {
    result = run();
  } catch (error) {
    throw new SudoqError(`${role} ${spec} threw: ${faultOf(error)}`);
  }
  if (!(result instanceof Promise)) return result;
  result.catch(() => {});
  throw new SudoqError(`${role} ${spec} returned a promise for a word; only its default export may be async`);
}

/**
 * Calls a module's default export with `args` and the settings, and checks that what it made has `method`.
 * The digest is a hash of the file, by which a resumed run notices that the module was edited.
 */
export async function loadUserModule<T>(
  role: string,
  spec: string,
  method: keyof T & string,
  args: readonly unknown[],
): Promise<{ made: T; digest: string }> {
  const [, path, pairs] = MODULE_SPEC.exec(spec) ?? [];
  const source = await readFile(path).catch((error) => Promise.reject(fileError(`read ${role}`, path, error)));
  const digest = createHash('sha256').update(source).digest('hex').slice(0, 12);
  const loaded = await import(`${pathToFileURL(path).href}?${digest}`).catch((error) => {
    throw new SudoqError(
      `${role} ${path} does not load: ${faultOf(error)}${error instanceof SyntaxError ? '; node --check shows the line' : ''}`,
    );
  });
  const settings = [...(pairs === undefined ? [] : parsePairs(path, pairs))].map(([key, text]) => [
    key,
    numberOrText(text),
  ]);
  let made: T | undefined;
  try {
    // The module gets its own copy of the code, so that it cannot change the one that its answers are checked against.
    if (typeof loaded.default === 'function')
      made = await loaded.default(...structuredClone(args), Object.fromEntries(settings));
  } catch (error) {
    throw new SudoqError(`${role} ${spec} threw: ${faultOf(error)}`);
  }
  if (typeof made?.[method] === 'function') return { made, digest };
  throw new SudoqError(
    `${role} ${path} must export a default function that returns an object with ${method}(word, random)`,
  );
}
