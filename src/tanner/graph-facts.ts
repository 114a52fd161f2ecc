import { sum } from '../base/lists.js';
import { type Code, constraintsOfCells } from '../code/code.js';

/** Each two cells that two constraints share close one cycle of length four. */
export function countFourCycles(code: Code): number {
  const ofCell = constraintsOfCells(code);
  return sum(code.constraints, ({ cells }, index) => {
    const shared = new Int32Array(index);
    let cycles = 0;
    for (const cell of cells) for (const other of ofCell[cell]) if (other < index) cycles += shared[other]++;
    return cycles;
  });
}

/** The length of the Tanner graph's shortest cycle, or null for a forest: breadth-first search from each constraint. */
export function girth(code: Code): number | null {
  const adjacent = [
    ...constraintsOfCells(code).map((constraints) => constraints.map((index) => code.cells + index)),
    ...code.constraints.map(({ cells }) => cells),
  ];
  let shortest = Infinity;
  for (let root = code.cells; root < adjacent.length; root++) {
    const depth = new Int32Array(adjacent.length).fill(-1);
    depth[root] = 0;
    const queue = [root];
    for (const node of queue) {
      if (2 * depth[node] + 2 >= shortest) break;
      for (const next of adjacent[node]) {
        if (depth[next] > depth[node]) shortest = 2 * depth[next];
        if (depth[next] >= 0) continue;
        depth[next] = depth[node] + 1;
        queue.push(next);
      }
    }
  }
  return shortest === Infinity ? null : shortest;
}

/** How many nodes have each degree. */
export function degreeCounts(degrees: readonly number[]): Record<number, number> {
  const counts: Record<number, number> = {};
  for (const degree of degrees) counts[degree] = (counts[degree] ?? 0) + 1;
  return counts;
}
