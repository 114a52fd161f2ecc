// Which decoders fit a channel, which of them run by default, and what each is compared with.

import { type AnyChannel, offersOf } from '../../channels/channel.js';
import type { Reading } from '../../channels/readings.js';
import { SudoqError } from '../base/errors.js';
import { findSpec } from '../base/settings.js';
import type { Code } from '../code/code.js';
import type { DecoderDefinition } from './decoder.js';
import { DECODERS, decodersThat, definitionOf, type LoadedDecoder, readsOf, takesCode } from './decoder-registry.js';

const IN_WORDS: Record<Reading, string> = {
  erasures: 'erasures',
  likelihoods: 'likelihoods',
  state: 'a quantum state',
};

const readingAmong = (offers: readonly Reading[], definition: DecoderDefinition): Reading | undefined =>
  readsOf(definition).find((reading) => offers.includes(reading));

/** The built-in decoders for a code that can read one of `offers`. */
export const decodersFor = (offers: readonly Reading[], code: Code): string[] =>
  decodersThat((definition) => readingAmong(offers, definition) && takesCode(definition, code));

/** What a decoder reads of what `source` offers, such as `channel noisy`. If nothing, it throws and names those that fit. */
export function readingOf(loaded: LoadedDecoder, source: string, offers: readonly Reading[], code: Code): Reading {
  const reads = loaded.decoder.reads ? [loaded.decoder.reads] : readsOf(loaded.definition);
  const reading = reads.find((one) => offers.includes(one));
  if (reading) return reading;
  throw new SudoqError(
    `decoder ${loaded.name} reads ${reads.map((one) => IN_WORDS[one]).join(' or ')}, which ${source} does not give; choose from ${decodersFor(offers, code).join(', ')}`,
  );
}

/**
 * The decoders that run when none is named: the usual ones, or `all` with their variants. On a channel that gives more
 * than erasures, those are the ones that read more, and the best for erasures to show the difference.
 */
export function defaultDecoders(channel: AnyChannel, code: Code, all = false): string[] {
  const givesMore = channel.observe !== undefined || channel.emit !== undefined;
  return DECODERS.flatMap((definition) => {
    const { name, usual, optimalAmong, variants = {} } = definition;
    const reading = readingAmong(offersOf(channel), definition);
    const suits = reading === 'erasures' ? !givesMore || optimalAmong === 'guessing' : reading && givesMore;
    if (!(suits && takesCode(definition, code) && (all || usual))) return [];
    return [name, ...(all ? Object.keys(variants) : []).map((settings) => `${name}:${settings}`)];
  });
}

/**
 * The best decoder of the same sort, which is the fair one to compare with. It is one of `preferred` if that has a larger budget.
 * For a decoder that measures a state, that is the best one that measures each cell alone.
 */
export function referenceOf(reading: Reading, guesses: boolean, preferred: readonly string[]): string {
  const [reads, sort] =
    reading === 'erasures' ? [reading, guesses ? 'guessing' : 'abstaining'] : (['likelihoods', 'guessing'] as const);
  const isBest = (name: string): boolean =>
    definitionOf(name)?.optimalAmong === sort && readsOf(definitionOf(name)).includes(reads);
  const budgetOf = (name: string): number => Number(findSpec(name, DECODERS)?.settings['max-nodes']);
  const candidates = [...DECODERS.map(({ name }) => name), ...preferred].filter(isBest);
  return candidates.reduce((best, name) => (budgetOf(name) > budgetOf(best) ? name : best));
}

/** The same for two decoders exactly if one run serves both. */
export function computationOf({ name, definition }: LoadedDecoder): string {
  const readout = definition?.readoutSetting;
  return readout ? JSON.stringify([definition.name, { ...findSpec(name, DECODERS)?.settings, [readout]: '' }]) : name;
}
