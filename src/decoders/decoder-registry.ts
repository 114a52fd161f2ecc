import { listOf, textValue } from '../base/arguments.js';
import { parseSpec } from '../base/settings.js';
import type { Code } from '../code/code.js';
import { isUserModule } from '../node/user-module.js';
import { bp } from './bp.js';
import { bpGuess } from './bp-guess.js';
import type { Decoder, DecoderDefinition } from './decoder.js';
import { ml, unique } from './exact-search.js';
import { mixed } from './mixed.js';
import { peeling } from './peeling.js';
import { sinkhorn } from './sinkhorn.js';
import { sudoq } from './sudoq.js';
import { sudoqCollapse } from './sudoq-collapse.js';
import { loadUserDecoder } from './user.js';

export const DECODERS: readonly DecoderDefinition[] = [
  peeling,
  bp,
  unique,
  ml,
  bpGuess,
  sinkhorn,
  sudoq,
  sudoqCollapse,
  mixed,
];

/** Those that run when none is named. */
export const USUAL_DECODERS = ['bp', 'unique', 'ml', 'sudoq'];

export interface LoadedDecoder {
  /** The one spelling used in results. */
  readonly name: string;
  readonly decoder: Decoder;
  /** Absent for a user's module. */
  readonly definition?: DecoderDefinition;
  /** The hash of a user's module. */
  readonly digest?: string;
}

/** Prepares `name`, `name:key=value,…` or the path of a module for a code. */
export async function loadDecoder(spec: string, code: Code): Promise<LoadedDecoder> {
  if (isUserModule(textValue('decoder', spec))) return loadUserDecoder(spec, code);
  const { definition, settings, name } = parseSpec('decoder', spec, DECODERS);
  return { name, definition, decoder: await definition.prepare(code, settings) };
}

/** One decoder or several. It also takes `bp,ml` as two: a comma that does not start a `key=value` starts a name. */
export const decoderList = (given: string | readonly string[]): string[] =>
  listOf('decoder', given).flatMap((spec) =>
    isUserModule(textValue('decoder', spec)) ? [spec] : spec.split(/,(?![^,:]*=)/),
  );

/** The built-in decoder behind a name in results, whatever its settings. */
export const definitionOf = (name: string): DecoderDefinition | undefined =>
  DECODERS.find((definition) => definition.name === name.split(':')[0]);
