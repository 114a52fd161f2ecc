// The options that several jobs share, so that one idea has one name, one check and one description.

import { availableParallelism } from 'node:os';
import { CHANNELS } from '../../channels/channel-registry.js';
import type { Checked, Given, Options } from '../base/options.js';
import { anyText, callback, kind, readOptions, text, toggle, whole } from '../base/options.js';
import type { Definition } from '../base/settings.js';
import { DECODERS, decoderList } from '../decoders/decoder-registry.js';
import { threadsThatFit } from '../node/address-space.js';
import { checkOutputs } from '../node/files.js';
import { modulePaths } from '../node/user-module.js';
import { parseRate } from '../simulate/rates.js';
import { filesOfCode } from './load-code.js';

const choicesOf = (registry: readonly Definition[]): string =>
  `${registry.map(({ name }) => name).join(', ')}; as name:key=value,…; or the path of a module`;

export const INPUT_FILE = { ...text('<file>'), reads: (path: string): string[] => [path] };
export const OUTPUT_FILE = { ...text('<file>'), writes: true };

/** Without a default, for the jobs that take it from a grid. */
export const ANY_CODE = {
  ...text('<code>'),
  once: true,
  reads: filesOfCode,
  help: 'such as sudoku4, sudoku3x2, latin5, diagonal9, semipandiagonal7, or a file with your own',
};
export const CODE = { ...ANY_CODE, default: 'sudoku9' };

export const CHANNEL = {
  ...text('<channel>'),
  once: true,
  reads: modulePaths,
  default: 'erasure',
  help: choicesOf(CHANNELS),
};

export const DECODER = { ...text('<decoder>'), reads: modulePaths, help: choicesOf(DECODERS) };

/** One decoder or several. The job chooses its own default, which `usual` describes. */
export const decodersOption = (usual: string) => ({
  takes: '<decoders...>',
  check: (_name: string, given: string | readonly string[]): string[] => decoderList(given),
  reads: modulePaths,
  help: `${DECODER.help} (default: ${usual})`,
});

export const RATE = {
  takes: '<rate>',
  check: (_name: string, given: number | string): number => parseRate(given),
  required: true,
  help: 'the erasure rate ε, from 0 to 1',
};

export const WORKERS = {
  ...whole(1, 256),
  default: Math.min(availableParallelism(), threadsThatFit(), 256),
  help: 'worker threads; without it, one for each core',
};

export const TITLE = { ...anyText('<text>'), help: 'the title of the picture' };
export const BOUND = {
  ...toggle,
  help: 'also show the least block error that any code of this length and size could have',
};
export const RESIDUAL = { ...toggle, help: 'keep only the stopping set: the part of the graph that bp cannot recover' };
export const STREAM_NAME = { ...anyText(), default: 'the stream', help: 'what error messages call the stream' };

export const SIGNAL = {
  ...kind<AbortSignal>(undefined, 'an AbortSignal', (given) => given instanceof AbortSignal),
  help: 'aborting it ends the job in good order',
};

export const ON_NOTICE = { ...callback<string>(), default: () => {}, help: 'called with things worth knowing' };

function filesOf(declared: Options, options: object): { inputs: string[]; outputs: string[] } {
  const given = Object.entries(options).filter(([name, value]) => value !== undefined && name in declared);
  return {
    inputs: given.flatMap(([name, value]) => declared[name].reads?.(value as never) ?? []),
    outputs: given.flatMap(([name, value]) => (declared[name].writes ? [value] : [])),
  };
}

/** Every file that these options read or write. */
export const pathsIn = (declared: Options, options: object): string[] =>
  Object.values(filesOf(declared, options)).flat();

/** Checks a job's options, and that no output would replace one of their files or of `otherInputs`. */
export function checkJob<D extends Options>(
  declared: D,
  given: Given<D>,
  otherInputs: readonly string[] = [],
): Checked<D> {
  const options = readOptions(declared, given);
  const { inputs, outputs } = filesOf(declared, options);
  checkOutputs(outputs, [...inputs, ...otherInputs]);
  return options;
}
