import { type Given, readOptions } from '../base/options.js';
import { constraintsOfCells } from '../code/code.js';
import { type CodewordCount, countCodewords } from '../encoding/counts.js';
import { minimumDistance } from '../encoding/distance.js';
import { bestMapping, packingOf } from '../encoding/mapping.js';
import { type Sampling, samplerOf } from '../encoding/sampler.js';
import { countFourCycles, degreeCounts, girth } from '../tanner/graph-facts.js';
import { CODE } from './job-options.js';
import { loadCode } from './load-code.js';

export const INFO_OPTIONS = { code: CODE };

export type InfoOptions = Given<typeof INFO_OPTIONS>;

/** Facts about a code. Null stands for what is not known. */
export interface CodeInfo {
  readonly code: string;
  readonly alphabet: number;
  readonly cells: number;
  readonly constraints: number;
  readonly edges: number;
  /** How many cells have each degree. Every constraint has the degree `alphabet`. */
  readonly cellDegrees: Readonly<Record<number, number>>;
  /** Null for a graph without cycles. */
  readonly girth: number | null;
  readonly fourCycles: number;
  /** The exact number, as decimal text. */
  readonly codewords: string | null;
  /** Where the number comes from. If it is `estimated`, so are the next three. */
  readonly codewordsSource: CodewordCount['source'];
  readonly log2Codewords: number | null;
  /** log_N(codewords) / cells. */
  readonly rate: number | null;
  /** The ε at which the rate meets the erasure channel's classical capacity, 1 − ε. */
  readonly capacityErasureRate: number | null;
  /** What `encode` puts in one block. */
  readonly bitsPerBlock: number;
  readonly symbolsPerBlock: number;
  /** How `simulate` draws codewords: exactly `uniform`, `approximate`, or from one `structured` square. */
  readonly sampling: Sampling;
  readonly minimumDistance: number | null;
  /** As ε → 0, `unique` fails with probability `coefficient` × ε^minimumDistance, and `ml` about half as often. */
  readonly errorFloor: { readonly coefficient: number; readonly exact: boolean } | null;
}

/** A code's size, rate, payload, Tanner graph and error floor. A code without codewords is refused. */
export async function info(options: InfoOptions = {}): Promise<CodeInfo> {
  const code = await loadCode(readOptions(INFO_OPTIONS, options).code);
  const { name, alphabet, cells, constraints } = code;
  const mapping = bestMapping(code);
  const { source, exact, log2 } = countCodewords(code);
  const rate = log2 === null ? null : log2 / Math.log2(alphabet) / cells;
  const distance = minimumDistance(code);
  return {
    code: name,
    alphabet,
    cells,
    constraints: constraints.length,
    edges: constraints.length * alphabet,
    cellDegrees: degreeCounts(constraintsOfCells(code)),
    girth: girth(code),
    fourCycles: countFourCycles(code),
    codewords: exact === null ? null : String(exact),
    codewordsSource: source,
    log2Codewords: log2,
    rate,
    capacityErasureRate: rate === null ? null : 1 - rate,
    bitsPerBlock: packingOf(code, mapping, 'bytes').perBlock,
    symbolsPerBlock: packingOf(code, mapping, 'symbols').perBlock,
    sampling: samplerOf(code).sampling,
    minimumDistance: distance?.distance ?? null,
    errorFloor: distance ? { coefficient: distance.neighbours, exact: distance.exact } : null,
  };
}
