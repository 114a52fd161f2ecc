import { SudoqError } from '../base/errors.js';
import { range } from '../base/lists.js';
import { plural } from '../base/text.js';
import { type Code, type Constraint, cellName, constraintName, type Grid, isSquare } from '../code/code.js';
import { describeOutcomes, type Outcome, outcomesOf } from './overlay.js';

export type ConstraintKind = Constraint['kind'];

interface Named {
  /** The node's number in the whole code, from 0, which a residual graph keeps. */
  readonly index: number;
  /** Plain ASCII that every format takes as an identifier: `C12`, `P3_7`. */
  readonly id: string;
  /** The paper's label is this letter with this subscript. */
  readonly letter: 'C' | 'P';
  readonly subscript: string;
  /** What messages call it: `box 4`, `r3c7`. */
  readonly name: string;
}

export interface CellNode extends Named {
  readonly kind: 'cell';
  readonly outcome?: Outcome;
}

export interface ConstraintNode extends Named {
  readonly kind: 'constraint';
  readonly constraintKind: ConstraintKind;
  readonly cells: readonly CellNode[];
}

export type GraphNode = CellNode | ConstraintNode;

export interface Edge {
  readonly constraint: ConstraintNode;
  readonly cell: CellNode;
}

/** A Tanner graph with all that an export says about it. Every writer starts from this. */
export interface TannerGraph {
  readonly code: Code;
  readonly title: string;
  /** The counts and, for a received word, what bp made of it, as sentences. */
  readonly summary: string;
  readonly cells: readonly CellNode[];
  readonly constraints: readonly ConstraintNode[];
  readonly edges: readonly Edge[];
}

export interface GraphOptions {
  readonly title?: string;
  /** A word to overlay, with 0 for an erased cell. */
  readonly received?: Grid;
  /** Keeps only the stopping set of `received` and the constraints that touch it. */
  readonly residual?: boolean;
}

export const isStopping = (cell: CellNode): boolean => cell.outcome?.state === 'stopping';

function cellNode(code: Code, index: number, outcome?: Outcome): CellNode {
  const n = code.alphabet;
  const place = isSquare(code) ? [Math.floor(index / n) + 1, (index % n) + 1] : [index + 1];
  // Beyond 9, P₁₁₁ could be row 1 or row 11.
  const subscript = place.join(n > 9 ? ',' : '');
  return {
    kind: 'cell',
    index,
    id: `P${place.join('_')}`,
    letter: 'P',
    subscript,
    name: cellName(code, index),
    outcome,
  };
}

function constraintNode(code: Code, index: number, cells: readonly CellNode[]): ConstraintNode {
  return {
    kind: 'constraint',
    index,
    id: `C${index + 1}`,
    letter: 'C',
    subscript: `${index + 1}`,
    name: constraintName(code, index),
    constraintKind: code.constraints[index].kind,
    cells,
  };
}

export function tannerGraph(code: Code, { title, received, residual }: GraphOptions): TannerGraph {
  if (residual && !received) throw new SudoqError('a residual graph needs a received word; give a grid');
  const outcomes = received && outcomesOf(code, received);
  const isKept = (cell: CellNode): boolean => !residual || isStopping(cell);
  const all = range(code.cells).map((index) => cellNode(code, index, outcomes?.[index]));
  const cells = all.filter(isKept);
  const constraints = code.constraints
    .map((constraint, index) => constraintNode(code, index, constraint.cells.map((cell) => all[cell]).filter(isKept)))
    .filter((constraint) => constraint.cells.length > 0);
  const edges = constraints.flatMap((constraint) => constraint.cells.map((cell) => ({ constraint, cell })));
  const counts = [plural(cells.length, 'cell'), plural(constraints.length, 'constraint'), plural(edges.length, 'edge')];
  return {
    code,
    title: title ?? `${residual ? 'Residual' : 'Tanner'} graph of ${code.name}`,
    summary: `${counts.join(', ')}.${outcomes ? ` ${describeOutcomes(outcomes)}` : ''}`,
    cells,
    constraints,
    edges,
  };
}

/** The biadjacency matrix by rows: for each constraint, the places of its cells in `graph.cells`. */
export function matrixRows({ cells, constraints }: TannerGraph): number[][] {
  const places = new Map(cells.map((cell, place) => [cell, place]));
  return constraints.map((constraint) => constraint.cells.map((cell) => places.get(cell) as number));
}
