import { printable } from '../base/text.js';
import { type CellNode, matrixRows, type TannerGraph } from './tanner-graph.js';

const describeCell = ({ id, outcome }: CellNode): string =>
  outcome ? `${id} ${outcome.state} ${outcome.candidates.join(' ')}` : id;

/** The biadjacency matrix, laid out like a parity-check matrix. Comments name its rows and columns. */
export function formatMatrixMarket(graph: TannerGraph): string {
  const { cells, constraints, edges } = graph;
  return [
    '%%MatrixMarket matrix coordinate pattern general',
    `% ${printable(graph.title)}`,
    `% ${graph.summary}`,
    ...constraints.map(({ id, constraintKind }, row) => `% row ${row + 1}: ${id} ${constraintKind}`),
    ...cells.map((cell, column) => `% column ${column + 1}: ${describeCell(cell)}`),
    `${constraints.length} ${cells.length} ${edges.length}`,
    ...matrixRows(graph).flatMap((columns, row) => columns.map((column) => `${row + 1} ${column + 1}`)),
    '',
  ].join('\n');
}
