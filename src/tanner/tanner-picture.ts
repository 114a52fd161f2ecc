import { printable } from '../base/text.js';
import { fitsLattice } from './lattice-layout.js';
import { drawLattice } from './lattice-picture.js';
import { type Block, type Scene, text, wrap } from './scene.js';
import type { TannerGraph } from './tanner-graph.js';
import { drawLegend } from './tanner-legend.js';
import { drawTiers } from './two-tier-picture.js';

const MARGIN = 16;
const GAP = 8;
const EMPTY_WIDTH = 420;

/** Beyond this many cells, two tiers are too wide for a page. */
const MOST_CELLS_IN_TIERS = 25;

function paragraph(content: string, size: number, width: number): Block {
  const leading = 1.35 * size;
  const shapes = wrap(content, size, width).map((line, i) => text([0, (i + 0.5) * leading], line, size, 'start'));
  return { width, height: shapes.length * leading, shapes };
}

function drawGraph(graph: TannerGraph): Block | undefined {
  if (graph.cells.length === 0) return undefined;
  return graph.cells.length > MOST_CELLS_IN_TIERS && fitsLattice(graph.code) ? drawLattice(graph) : drawTiers(graph);
}

/** The title, the summary, the graph and its legend, one below the other. An empty title takes no room. */
export function drawPicture(graph: TannerGraph): Scene {
  const body = drawGraph(graph);
  const width = body?.width ?? EMPTY_WIDTH;
  const blocks = [
    paragraph(printable(graph.title), 17, width),
    paragraph(graph.summary, 12, width),
    ...(body ? [body, drawLegend(graph, width)] : []),
  ].filter(({ height }) => height > 0);
  let y = MARGIN;
  const parts = blocks.map(({ height, shapes }) => {
    const at = [MARGIN, y] as const;
    y += height + GAP;
    return { at, shapes };
  });
  const [pageWidth, pageHeight] = [width + 2 * MARGIN, y - GAP + MARGIN].map(Math.ceil);
  return { title: graph.title, description: graph.summary, width: pageWidth, height: pageHeight, parts };
}
