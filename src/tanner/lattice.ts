import { moved, type Point } from './geometry.js';
import { candidateLines, edgeShapes, label } from './glyphs.js';
import { CONSTRAINT_SIZE, LatticePlan } from './lattice-plan.js';
import { type Block, type Shape, text, textWidth } from './scene.js';
import { cellPaint, constraintPaint, PAPER } from './style.js';
import type { CellNode, TannerGraph } from './tanner-graph.js';

const NOTE_SIZE = 9;
const NOTE_LEADING = 11;

/** A cell's candidates, below it, on white patches that keep the edges out of the text. */
function candidateShapes(plan: LatticePlan, centre: Point, candidates: readonly number[]): Shape[] {
  const lines = candidateLines(candidates, NOTE_SIZE, 2 * plan.radius + 4);
  // More than two lines would cover the lanes of the next row.
  return (lines.length > 2 ? [`${candidates.length} left`] : lines).flatMap((line, i): Shape[] => {
    const at = moved(centre, [0, plan.radius + 8 + i * NOTE_LEADING]);
    const size: Point = [textWidth(line, NOTE_SIZE), NOTE_LEADING];
    return [{ type: 'rectangle', centre: at, size, paint: { fill: PAPER } }, text(at, line, NOTE_SIZE)];
  });
}

function cellShapes(plan: LatticePlan, cell: CellNode): Shape[] {
  const centre = plan.cellAt(cell.index);
  const disc: Shape = { type: 'circle', centre, radius: plan.radius, paint: cellPaint(cell) };
  if (!cell.outcome) return [disc, label(centre, cell, 13)];
  const { state, candidates } = cell.outcome;
  if (state === 'stopping') return [disc, label(centre, cell, 13), ...candidateShapes(plan, centre, candidates)];
  return [disc, label(moved(centre, [0, -7]), cell, 9), text(moved(centre, [0, 7]), `${candidates[0]}`, 14)];
}

/** A square code with each cell at its place in the grid, where two tiers would be a thicket. */
export function drawLattice(graph: TannerGraph): Block {
  const plan = new LatticePlan(graph);
  return {
    width: plan.width,
    height: plan.height,
    shapes: [
      ...edgeShapes(graph, 1, (edge) => plan.route(edge)),
      ...graph.cells.flatMap((cell) => cellShapes(plan, cell)),
      ...graph.constraints.flatMap((node): Shape[] => {
        const centre = plan.constraintAt(node);
        const paint = constraintPaint(node.constraintKind);
        return [{ type: 'rectangle', centre, size: CONSTRAINT_SIZE, paint }, label(centre, node, 13)];
      }),
    ],
  };
}
