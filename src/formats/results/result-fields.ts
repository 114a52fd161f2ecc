// One result as the named values that the CSV and the JSON form both hold.

import { weightsOf } from '../../../channels/channel-registry.js';
import { checkRate, checkSeed, oneOf, parseDecimal, wholeNumber } from '../../base/arguments.js';
import { quoted, SudoqError } from '../../base/errors.js';
import { sum } from '../../base/lists.js';
import { MAX_CELLS } from '../../code/graph-code.js';
import { METHODS, type Part, type Point, perWord, pooled, type Result, summarise } from '../../simulate/result.js';
import type { Count, Tally } from '../../simulate/tally.js';
import { COUNTS, ENDING_COUNTS, emptyTally, OUTCOME_COUNTS, PAIR_COUNTS, PURITY_SCALE } from '../../simulate/tally.js';

const FORMAT_VERSION = 1;

export type Fields = Record<string, string | number | undefined>;

const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
const rounded = (value: number | undefined, digits: number): number | undefined =>
  value && Number(value.toPrecision(digits));

const microseconds = ({ seconds }: Tally): number => Math.round(seconds * 1e6);

/** In these a comma or a point marks decimals. In the other numbers it can only group thousands. */
const FRACTIONAL = ['erasure_rate', 'seconds', 'purity', 'precision'];

/** Every file has these. The others may be missing. */
export const REQUIRED = [
  'code',
  'channel',
  'erasure_rate',
  'decoder',
  'method',
  'seed',
  ...OUTCOME_COUNTS.map(snakeCase),
];
export const PAIRED_COLUMNS = ['reference', 'p_value', ...[...PAIR_COUNTS, ...ENDING_COUNTS].map(snakeCase)];
export const COLUMNS = [
  ...REQUIRED,
  ...'block_error ci_low ci_high iterations seconds symbol_error_rate purity failing_trials sampling cells'.split(' '),
  ...PAIRED_COLUMNS,
  ...'max_trials max_errors precision modules version format_version parts'.split(' '),
];

/** `s1w4n288:1000:998:…`: seed, erasures and population, then the counts. Whole numbers, which no locale respells. */
function formatPart({ seed, erased, population, tally }: Part): string {
  const counts = COUNTS.map((name) => (name === 'seconds' ? microseconds(tally) : tally[name]));
  const head = `s${seed}${erased === undefined ? '' : `w${erased}`}${population === undefined ? '' : `n${population}`}`;
  return [head, ...counts.slice(0, counts.findLastIndex(Boolean) + 1)].join(':');
}

function parsePart(text: string): Part {
  const match = /^s(\d{1,12})(?:w(\d{1,4}))?(?:n(\d{1,15}))?((?::\d{1,16}){0,18})$/.exec(text);
  if (!match) throw new SudoqError(`the parts column is damaged at ${quoted(text)}`);
  const [seed, erased, population] = match
    .slice(1, 4)
    .map((digits) => (digits === undefined ? undefined : Number(digits)));
  const tally = emptyTally();
  for (const [i, digits] of match[4].split(':').slice(1).entries()) tally[COUNTS[i]] = Number(digits);
  tally.seconds /= 1e6;
  return { seed: seed as number, erased, population, tally };
}

export function toFields(result: Result): Fields {
  const { parts, seeds, cells } = result;
  const tally = pooled(parts);
  const counts = (names: readonly Count[]): Fields =>
    Object.fromEntries(names.map((name) => [snakeCase(name), tally[name]]));
  const fields: Fields = {
    ...Object.fromEntries(Object.entries(result).map(([name, value]) => [snakeCase(name), value])),
    ...counts(result.paired ? PAIR_COUNTS : []),
    ...counts(result.endings ? ENDING_COUNTS : []),
    seed: seeds.length === 1 ? seeds[0] : seeds.join('+'),
    seconds: sum(parts, (part) => microseconds(part.tally)) / 1e6,
    purity: rounded(result.purity, 15),
    symbol_error_rate: cells && rounded(perWord(result, 'symbolErrors') / cells, 10),
    failing_trials: result.failingTrials.join(' ') || undefined,
    p_value: rounded(result.paired?.pValue, 6),
    format_version: FORMAT_VERSION,
    parts: result.method === 'direct' && parts.length === 1 ? undefined : parts.map(formatPart).join(' '),
  };
  return Object.fromEntries(COLUMNS.map((name) => [name, fields[name]]));
}

function checkParts({ method, cells, channel, erasureRate }: Point, parts: readonly Part[], totals: Tally): void {
  const sums = pooled(parts);
  if (OUTCOME_COUNTS.some((name) => sums[name] !== totals[name]))
    throw new SudoqError('the counts differ from those in the parts column');
  for (const { tally, erased, population } of parts) {
    if (tally.correct + tally.wrong + tally.failed !== tally.trials)
      throw new SudoqError('correct + wrong + failed is not trials');
    if (tally.outOfBudget > tally.failed) throw new SudoqError('out_of_budget is more than failed');
    const fits =
      method === 'direct'
        ? erased === undefined && population === undefined
        : erased !== undefined && erased <= (cells ?? -1);
    if (!fits || tally.trials > (population ?? Infinity))
      throw new SudoqError(`the parts and cells columns do not fit method ${method}`);
  }
  if (method !== 'direct' && !weightsOf(channel, 0, erasureRate))
    throw new SudoqError(`method ${method} does not fit channel ${quoted(channel)}`);
}

type Field = (name: string) => string;

function checkPresent(field: Field, name: string): void {
  if (field(name) === '') throw new SudoqError(`${name} is empty`);
  if (field(name).includes('\ufffd')) throw new SudoqError(`${name} is not UTF-8; save the file as UTF-8`);
}

/** A number as a spreadsheet in any locale may have saved it. */
function readNumber(field: Field, name: string): number | undefined {
  const text = field(name);
  if (text === '') return undefined;
  const grouped = !FRACTIONAL.includes(name) && /^[1-9]\d{0,2}([,.'\s]\d{3})+$/.test(text);
  const value = parseDecimal(grouped ? text.replace(/\D/g, '') : text.replace(',', '.'));
  if (value >= 0 && value < Infinity) return value;
  throw new SudoqError(`${name} must be a number, not ${quoted(text)}`);
}

const readPoint = (field: Field): Point => ({
  code: field('code'),
  channel: field('channel'),
  erasureRate: checkRate(readNumber(field, 'erasure_rate')),
  decoder: field('decoder'),
  method: oneOf('method', field('method'), METHODS),
  cells: field('cells') ? wholeNumber('cells', readNumber(field, 'cells'), 1, MAX_CELLS) : undefined,
  sampling: field('sampling') || undefined,
  modules: field('modules') || undefined,
  reference: field('reference') || undefined,
  version: field('version') || undefined,
  maxTrials: readNumber(field, 'max_trials'),
  maxErrors: readNumber(field, 'max_errors'),
  precision: readNumber(field, 'precision'),
});

function readTotals(field: Field): Tally {
  const tally = emptyTally();
  for (const name of COUNTS) {
    const column = snakeCase(name);
    const value = readNumber(field, column) ?? 0;
    tally[name] = FRACTIONAL.includes(column) ? value : wholeNumber(column, value, 0, Number.MAX_SAFE_INTEGER);
  }
  if (tally.onlyDecoder + tally.onlyReference > tally.trials)
    throw new SudoqError('the paired counts are more than trials');
  tally.purity = Math.round(tally.purity * PURITY_SCALE * tally.trials);
  tally.failing = (field('failing_trials').match(/\d+/g) ?? []).map(Number);
  return tally;
}

/** Reads the counts and works out the rest again, so a spreadsheet's rounding of the intervals does no harm. */
export function fromFields(field: Field): Result {
  const format = readNumber(field, 'format_version') ?? FORMAT_VERSION;
  if (format !== FORMAT_VERSION)
    throw new SudoqError(`this release reads results format ${FORMAT_VERSION}, not ${format}; upgrade sudoq`);
  for (const name of REQUIRED) checkPresent(field, name);
  if (/e/i.test(field('seed')))
    throw new SudoqError(`the seed ${quoted(field('seed'))} has lost digits; format that column as a whole number`);
  const point = readPoint(field);
  const totals = readTotals(field);
  const parts = field('parts')
    ? field('parts').split(/\s+/).map(parsePart)
    : [{ seed: checkSeed(readNumber(field, 'seed')), tally: totals }];
  checkParts(point, parts, totals);
  return summarise(point, parts);
}
