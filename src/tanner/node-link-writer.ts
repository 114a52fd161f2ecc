import { edgeAttributes, graphAttributes, nodeAttributes } from './export-attributes.js';
import { edgeEnds, type TannerGraph } from './tanner-graph.js';

/** One item a line, which stays readable and is far shorter than indented JSON. */
const list = (items: readonly object[]): string =>
  items.length === 0 ? '[]' : `[\n${items.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`;

/** Node-link JSON. NetworkX looks for `links` in older versions and for `edges` in newer ones, so both are written. */
export function formatNodeLink(graph: TannerGraph): string {
  const nodes = [...graph.constraints, ...graph.cells].map((node) => ({ id: node.id, ...nodeAttributes(node) }));
  const edges = list(
    edgeEnds(graph).map(([from, to]) => ({ source: from.id, target: to.id, ...edgeAttributes(from) })),
  );
  return `{
  "directed": false,
  "multigraph": false,
  "graph": ${JSON.stringify(graphAttributes(graph))},
  "nodes": ${list(nodes)},
  "edges": ${edges},
  "links": ${edges}
}
`;
}
