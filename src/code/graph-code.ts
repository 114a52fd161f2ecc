import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { SudoqError } from '../base/errors.js';
import { memoize } from '../base/lists.js';
import { type Code, type Constraint, constraintsOfCells, MAX_ALPHABET } from './code.js';
import { boxShapeOf, codesOfOrder, namedCode } from './families.js';

export const MAX_NODES = 2000;

const keyOf = (cells: readonly number[]): string => [...cells].sort((a, b) => a - b).join();
const keysOf = (code: Code): string =>
  code.constraints
    .map(({ cells }) => keyOf(cells))
    .sort()
    .join(';');

/** The built-in code with the same constraints, in whatever order, or the code itself. */
export const builtInTwin: (code: Code) => Code = memoize((code) => {
  if (!isGraphName(code.name)) return code;
  const keys = keysOf(code);
  return codesOfOrder(code.alphabet).find((other) => keysOf(other) === keys) ?? code;
});

/** Names each constraint a row, column, box or diagonal where it is one. Boxes count only as a full set. */
function withKinds(alphabet: number, cells: number, lists: number[][]): Constraint[] {
  const present = new Set(lists.map(keyOf));
  const kinds = new Map<string, Constraint['kind']>();
  let boxes: string | undefined;
  for (const code of cells === alphabet ** 2 ? codesOfOrder(alphabet) : []) {
    if (!code.constraints.every((constraint) => present.has(keyOf(constraint.cells)))) continue;
    boxes ??= boxShapeOf(code)?.join();
    if ((boxShapeOf(code)?.join() ?? boxes) !== boxes) continue;
    for (const constraint of code.constraints) kinds.set(keyOf(constraint.cells), constraint.kind);
  }
  return lists.map((list) => ({ kind: kinds.get(keyOf(list)) ?? 'other', cells: list }));
}

/** A code from a user's graph. Its name is the label, `@`, and a hash of the constraints. Cells count from 0. */
export function graphCode(label: string, cells: number, lists: readonly (readonly number[])[]): Code {
  const fail = (cause: string): SudoqError => new SudoqError(`${label}: ${cause}`);
  const alphabet = lists[0]?.length;
  if (!(alphabet >= 2 && alphabet <= MAX_ALPHABET)) throw fail(`a constraint must have 2 to ${MAX_ALPHABET} cells`);
  if (!(Number.isInteger(cells) && cells <= MAX_NODES && lists.length <= MAX_NODES))
    throw fail(`the limit is ${MAX_NODES} cells and ${MAX_NODES} constraints`);
  const inRange = (cell: number): boolean => Number.isInteger(cell) && cell >= 0 && cell < cells;
  const odd = lists.findIndex((list) => list.length !== alphabet || new Set(list.filter(inRange)).size !== alphabet);
  if (odd >= 0) throw fail(`constraint ${odd + 1} does not have ${alphabet} different cells of the ${cells}`);
  const sorted = lists.map((list) => [...list].sort((a, b) => a - b));
  const digest = createHash('sha256').update(sorted.join(';')).digest('hex').slice(0, 12);
  const code = { name: `${label}@${digest}`, alphabet, cells, constraints: withKinds(alphabet, cells, sorted) };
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

let last: { graph: CodeData['graph']; code: Code } | undefined;

/** Tables are cached by code, so the same graph twice in a row gives the same object. */
export function fromCodeData({ name, graph }: CodeData): Code {
  if (!graph) return namedCode(name);
  if (last?.code.name === name && isDeepStrictEqual(last.graph, graph)) return last.code;
  const code = graphCode(name.slice(0, -13), graph.cells, graph.constraints);
  if (code.name !== name) throw new SudoqError(`the constraints of ${name} do not match the hash in its name`);
  last = { graph, code };
  return code;
}
