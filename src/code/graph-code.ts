import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { SudoqError } from '../base/errors.js';
import { type Code, constraintsOfCells, frozen, MAX_ALPHABET } from './code.js';
import { codesOfOrder, namedCode } from './families.js';

/** The most cells that a code may have, and also the most constraints. */
export const MAX_CELLS = 2000;

/** The built-in code with the same constraints, in whatever order, or the code itself. */
export const builtInTwin = (code: Code): Code => (code.twin ? namedCode(code.twin) : code);

/** Finds the built-in codes that sorted constraints contain, and takes the kinds and the first set of boxes from them. */
function recognise(alphabet: number, cells: number, lists: number[][]): Omit<Code, 'name'> {
  const keyOf = (list: readonly number[]): string => list.toSorted((a, b) => a - b).join();
  const present = new Set(lists.map(keyOf));
  const contained = (cells === alphabet ** 2 ? codesOfOrder(alphabet) : []).filter((code) =>
    code.constraints.every((constraint) => present.has(keyOf(constraint.cells))),
  );
  const { boxShape, regions } = contained.find((code) => code.boxShape) ?? {};
  const known = contained.filter((code) => !code.boxShape || code.boxShape[0] === boxShape?.[0]);
  const kinds = new Map(known.flatMap((code) => code.constraints.map(({ cells, kind }) => [keyOf(cells), kind])));
  const constraints = lists.map((list) => ({ kind: kinds.get(keyOf(list)) ?? 'other', cells: list }));
  const twin = contained.find((code) => code.constraints.length === lists.length)?.name;
  return { alphabet, cells, constraints, boxShape, regions, twin };
}

/** A code from a user's graph. Its name is the label, `@`, and a hash of the constraints. Cells count from 0. */
export function graphCode(label: string, cells: number, lists: readonly (readonly number[])[]): Code {
  const fail = (cause: string): SudoqError => new SudoqError(`${label}: ${cause}`);
  const alphabet = lists[0]?.length;
  if (!(alphabet >= 2 && alphabet <= MAX_ALPHABET)) throw fail(`a constraint must have 2 to ${MAX_ALPHABET} cells`);
  if (!(Number.isInteger(cells) && cells <= MAX_CELLS && lists.length <= MAX_CELLS))
    throw fail(`the limit is ${MAX_CELLS} cells and ${MAX_CELLS} constraints`);
  const inRange = (cell: number): boolean => Number.isInteger(cell) && cell >= 0 && cell < cells;
  const odd = lists.findIndex((list) => list.length !== alphabet || new Set(list.filter(inRange)).size !== alphabet);
  if (odd >= 0) throw fail(`constraint ${odd + 1} does not have ${alphabet} different cells of the ${cells}`);
  const sorted = lists.map((list) => [...list].sort((a, b) => a - b));
  const digest = bytesToHex(sha256(utf8ToBytes(sorted.join(';')))).slice(0, 12);
  const code = frozen({ name: `${label}@${digest}`, ...recognise(alphabet, cells, sorted) });
  const loose = constraintsOfCells(code).findIndex((constraints) => constraints.length === 0);
  if (loose >= 0) throw fail(`cell ${loose + 1} is in no constraint`);
  return code;
}

const isGraphName = (name: string): boolean => /@[0-9a-f]{12}$/.test(name);

/** What tells two codes apart: a graph's hash, wherever its file lies, or a built-in name. */
export const codeIdentity = (name: string): string => (isGraphName(name) ? name.slice(-13) : name);

/** A code as plain data, for a thread, a queue or a stream. */
export interface CodeData {
  readonly name: string;
  readonly graph?: { readonly cells: number; readonly constraints: readonly (readonly number[])[] };
}

export function toCodeData({ name, cells, constraints }: Code): CodeData {
  return isGraphName(name)
    ? { name, graph: { cells, constraints: constraints.map((constraint) => constraint.cells) } }
    : { name };
}

export function fromCodeData({ name, graph }: CodeData): Code {
  if (!graph) return namedCode(name);
  const code = graphCode(name.slice(0, -13), graph.cells, graph.constraints);
  if (code.name !== name) throw new SudoqError(`the constraints of ${name} do not match the hash in its name`);
  return code;
}
