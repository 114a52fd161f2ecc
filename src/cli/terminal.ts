import { once } from 'node:events';
import { checkOutputs, checkStandardOutput, writeWhole } from '../node/files.js';
import { namedDescriptor } from '../node/paths.js';
import { PictureError } from '../node/pictures.js';

export const EXIT = { done: 0, incomplete: 1, badInput: 2, interrupted: 130 } as const;

/** A message on standard error. It may quote a user's file, whose control codes must not reach the terminal. */
export function notify(message: string): void {
  process.stderr.write(`sudoq: ${message.replace(/\p{Cc}/gu, ' ')}\n`);
}

/** The file that `--out` names, if any: `-` stands for standard output. */
export const outputFile = (out: string | undefined): string | undefined => (out === '-' ? undefined : out);

type Piece = string | Uint8Array;

/** Pictures are drawn after the last piece, so one that fails leaves the text complete. */
async function* piecesOf(text: string | AsyncIterable<Piece>): AsyncGenerator<Piece> {
  try {
    yield* typeof text === 'string' ? [text] : text;
  } catch (error) {
    survivePicture(error);
  }
}

/** Writes a command's result to standard output, or to a file, whole or not at all, and never over one of `others`. */
export async function emit(pieces: string | AsyncIterable<Piece>, out?: string, others: string[] = []): Promise<void> {
  const file = outputFile(out);
  // A picture that is sent to /dev/stdout may share it with the text.
  const taken = others.filter((path) => !namedDescriptor(path));
  if (file !== undefined) {
    checkOutputs([file], taken);
    return writeWhole(file, piecesOf(pieces));
  }
  checkStandardOutput(taken);
  for await (const piece of piecesOf(pieces)) {
    if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
  }
}

/** The files to read, or standard input if there are none. On a terminal it says what it waits for. */
export function inputsOf(files: string[]): string[] {
  if (files.length === 0 && process.stdin.isTTY) notify('reading standard input; end it with Ctrl-D, or give a file');
  const inputs = files.length > 0 ? files : ['-'];
  checkStandardOutput(inputs);
  return inputs;
}

/** Catches a failed picture, so that the command still prints its results. It then ends with status 2. */
export function survivePicture<Results>(error: unknown): Results {
  if (!(error instanceof PictureError)) throw error;
  notify(error.message);
  process.once('exit', () => (process.exitCode = EXIT.badInput));
  return error.results as Results;
}

let graceful: AbortController | undefined;

/** From now on Ctrl-C aborts this signal, so that the command can finish in order. */
export function interruptSignal(): AbortSignal {
  graceful = new AbortController();
  return graceful.signal;
}

export function watchInterrupts(): void {
  let first: number | undefined;
  const interrupt = (): void => {
    first ??= Date.now();
    // Under npm one Ctrl-C arrives twice, so only a later one means "now".
    if (!graceful || Date.now() - first > 1000) process.exit(EXIT.interrupted);
    process.exitCode = EXIT.interrupted;
    graceful.abort();
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
}
