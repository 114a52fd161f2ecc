// The pieces that both layouts draw alike.

import type { Path, Point } from './geometry.js';
import { type Shape, text, wrap } from './scene.js';
import { KIND_COLOURS, tint } from './style.js';
import { type Edge, type GraphNode, isStopping, type TannerGraph } from './tanner-graph.js';

export const label = (at: Point, { letter, subscript }: GraphNode, size: number): Shape => ({
  ...text([at[0], at[1] - 0.1 * size], letter, size),
  subscript,
});

/** The edges, each along its route. Those of a stopping set are drawn last and stand out from the rest. */
export function edgeShapes(graph: TannerGraph, width: number, route: (edge: Edge) => Path): Shape[] {
  const shape = (edge: Edge, strength: number, weight: number): Shape => ({
    type: 'path',
    path: route(edge),
    paint: { stroke: tint(KIND_COLOURS[edge.constraint.constraintKind], strength), width: weight * width },
  });
  const stuck = graph.edges.filter(({ cell }) => isStopping(cell));
  const rest = graph.edges.filter(({ cell }) => !isStopping(cell));
  return [
    ...rest.map((edge) => shape(edge, stuck.length > 0 ? 0.35 : 1, 1)),
    ...stuck.map((edge) => shape(edge, 1, 1.4)),
  ];
}

/** A set of candidates as lines of text, with runs of three or more shortened: `1 4–7`. */
export function candidateLines(candidates: readonly number[], size: number, width: number): string[] {
  const runs: number[][] = [];
  for (const [i, symbol] of candidates.entries()) {
    if (candidates[i - 1] === symbol - 1) runs[runs.length - 1].push(symbol);
    else runs.push([symbol]);
  }
  const parts = runs.map((run) => (run.length > 2 ? `${run[0]}–${run.at(-1)}` : run.join(' ')));
  return wrap(parts.join(' '), size, width);
}
