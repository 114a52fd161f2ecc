import { listOf, textValue } from '../base/arguments.js';
import { isUserModule, parseSpec } from '../base/settings.js';
import type { Code } from '../code/code.js';
import { bp } from './bp.js';
import { bpGuess } from './bp-guess.js';
import type { Decoder, DecoderDefinition } from './decoder.js';
import { ml, unique } from './exact-search.js';
import { mixed } from './mixed.js';
import { peeling } from './peeling.js';
import { sinkhorn } from './sinkhorn.js';
import { sudoq } from './sudoq.js';
import { sudoqCollapse } from './sudoq-collapse.js';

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

/** The names of the decoders that have a trait. */
export const decodersThat = (has: (definition: DecoderDefinition) => unknown): string[] =>
  DECODERS.filter(has).map(({ name }) => name);

export const usualDecoders = (): string[] => decodersThat(({ usual }) => usual);

/** Every decoder, each followed by its variants. */
export const allDecoders = (): string[] =>
  DECODERS.flatMap(({ name, variants = {} }) => [name, ...Object.keys(variants).map((text) => `${name}:${text}`)]);

export interface LoadedDecoder {
  /** The one spelling used in results. */
  readonly name: string;
  readonly decoder: Decoder;
  /** Absent for a user's decoder. */
  readonly definition?: DecoderDefinition;
  /** The hash of a user's module. */
  readonly digest?: string;
}

/** Prepares `name` or `name:key=value,…` for a code. */
export function prepareDecoder(spec: string, code: Code): LoadedDecoder {
  const { definition, settings, name } = parseSpec('decoder', spec, DECODERS);
  return { name, definition, decoder: definition.prepare(code, settings) };
}

/** One decoder or several. It also takes `bp,ml` as two: a comma that does not start a `key=value` starts a name. */
export const decoderList = (given: string | readonly string[]): string[] =>
  listOf('decoder', given).flatMap((spec) =>
    isUserModule(textValue('decoder', spec)) ? [spec] : spec.split(/,(?![^,:]*=)/),
  );

/** The built-in decoder behind a name in results, whatever its settings. */
export const definitionOf = (name: string): DecoderDefinition | undefined =>
  DECODERS.find((definition) => definition.name === name.split(':')[0]);

/** The best decoder of the same sort, which is the fair one to compare with. It is taken from `preferred` if it is there. */
export function referenceOf({ guesses }: Pick<Decoder, 'guesses'>, preferred: readonly string[]): string {
  const sort = guesses ? 'guessing' : 'abstaining';
  const isBest = (name: string): boolean => definitionOf(name)?.optimalAmong === sort;
  return preferred.find(isBest) ?? decodersThat(({ name }) => isBest(name))[0];
}

/** The place in the palette that a decoder has in every figure, if it has one under these settings. */
export function styleOf(name: string): number | undefined {
  const definition = definitionOf(name);
  return name === definition?.name ? definition.style : definition?.variants?.[name.replace(/^.*?:/, '')];
}
