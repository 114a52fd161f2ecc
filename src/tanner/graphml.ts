import { escapeMarkup } from '../base/text.js';
import { type Attributes, asText, edgeAttributes, graphAttributes, nodeAttributes } from './export-attributes.js';
import { edgeEnds, type TannerGraph } from './tanner-graph.js';

export function formatGraphml(graph: TannerGraph): string {
  // GraphML declares each attribute, with its type, ahead of the graph.
  const keys = new Set<string>();
  const data = (owner: string, attributes: Attributes): string =>
    Object.entries(attributes)
      .map(([name, value]) => {
        const type = typeof value === 'number' ? 'int' : 'string';
        // Gephi shows the node attribute whose key is `label`, so those of nodes go without a prefix.
        const id = owner === 'node' ? name : `${owner}_${name}`;
        keys.add(`  <key id="${id}" for="${owner}" attr.name="${name}" attr.type="${type}"/>`);
        return `<data key="${id}">${escapeMarkup(asText(value))}</data>`;
      })
      .join('');
  const body = [
    data('graph', graphAttributes(graph)),
    ...[...graph.constraints, ...graph.cells].map(
      (node) => `<node id="${node.id}">${data('node', nodeAttributes(node))}</node>`,
    ),
    ...edgeEnds(graph).map(
      ([constraint, cell]) =>
        `<edge source="${constraint.id}" target="${cell.id}">${data('edge', edgeAttributes(constraint))}</edge>`,
    ),
  ];
  return `<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
${[...keys].join('\n')}
  <graph id="tanner" edgedefault="undirected">
    ${body.join('\n    ')}
  </graph>
</graphml>
`;
}
