import { extname } from 'node:path';
import { oneOf } from '../base/arguments.js';
import type { Code } from '../code/code.js';
import { formatAlist } from '../formats/alist.js';
import { formatDot } from './dot.js';
import { formatGraphml } from './graphml.js';
import { formatMatrixMarket } from './matrix-market.js';
import { formatNodeLink } from './node-link.js';
import { drawPicture } from './picture.js';
import { formatSvg } from './svg.js';
import { type GraphOptions, matrixRows, type TannerGraph, tannerGraph } from './tanner-graph.js';
import { formatTikz } from './tikz.js';

export const GRAPH_FORMATS = ['svg', 'dot', 'graphml', 'json', 'alist', 'mtx', 'tikz'] as const;

export type GraphFormat = (typeof GRAPH_FORMATS)[number];

const WRITERS: Readonly<Record<GraphFormat, (graph: TannerGraph) => string>> = {
  svg: (graph) => formatSvg(drawPicture(graph)),
  dot: formatDot,
  graphml: formatGraphml,
  json: formatNodeLink,
  alist: (graph) => formatAlist(graph.cells.length, matrixRows(graph)),
  mtx: formatMatrixMarket,
  tikz: (graph) => formatTikz(drawPicture(graph)),
};

const EXTENSIONS = new Map<string, GraphFormat>([
  ...GRAPH_FORMATS.map((format) => [`.${format}`, format] as const),
  ['.gv', 'dot'],
  ['.tex', 'tikz'],
]);

/** The format that a file's extension stands for, if any. */
export const graphFormatOf = (path: string): GraphFormat | undefined => EXTENSIONS.get(extname(path).toLowerCase());

/** A code's Tanner graph as the text of a file, with a received word overlaid if one is given. */
export function exportGraph(code: Code, options: GraphOptions & { readonly format: GraphFormat }): string {
  return WRITERS[oneOf('graph format', options.format, GRAPH_FORMATS)](tannerGraph(code, options));
}
