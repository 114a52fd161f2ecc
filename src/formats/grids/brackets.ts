import { quoted } from '../../base/errors.js';
import { MAX_TEXT } from '../../base/text.js';
import type { Reading } from './reading.js';

/** A value in brackets. Unquoted words and numbers may have stayed text. */
export interface Bracketed {
  readonly value: unknown;
  readonly line: number;
  /** The line of each item of each array, if the value spans lines. */
  readonly lines?: ReadonlyMap<unknown, readonly number[]>;
}

interface Open {
  readonly value: unknown[] | Record<string, unknown>;
  readonly line: number;
  key?: string;
}

export const MAX_DEPTH = 20;

/** A bracket, perhaps after `grid =` or `np.array(`. A bracketed label before other text, as in `[12] …`, opens nothing. */
const OPENING = /^\s*(?:\w{1,40} ?= ?)?(?:[\w.]{1,20}\()?(?:\{|\[(?![\w ]{1,20}\] +[^\s,[#]))/;
/** Python's wrapping of an array: `np.array(`, `np.int64(`, `dtype=int64`. */
const WRAPPER = /(?:dtype=[^,)]{1,30}|shape=\([^)]{0,30}\)|[a-z][\w.]{0,20}\((?![\d.]+\))|np\.\w{1,20}\()/.source;
const TOKEN = new RegExp(
  String.raw`["']|${WRAPPER}|#.*|//.*|[[\]{}:,]|(?:sqrt\([\d.]+\)|[^\s"'[\]{}:,()]){1,1000}`,
  'g',
);
const IS_WRAPPER = new RegExp(`^${WRAPPER}$|^#|^//|^;$`);

export const opensBracket = (text: string): boolean => OPENING.test(text);

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/**
 * Reads JSON, and the lists that Python and NumPy print, a line at a time. Unlike `JSON.parse` it knows the line of
 * every item, and does without commas and double quotes.
 */
export class Brackets {
  private readonly open: Open[] = [];
  private lines = new Map<unknown, number[]>();
  private length = 0;
  private previous = '';
  /** Cleared by the first line that is not JSON, since each failure costs an exception. */
  private isJson = true;

  constructor(
    private readonly reading: Reading,
    private readonly onValue: (value: Bracketed) => void,
  ) {}

  get isOpen(): boolean {
    return this.open.length > 0;
  }

  push(text: string, line: number): void {
    const value = this.isJson && !this.isOpen ? parseJson(text) : undefined;
    this.isJson = value !== undefined;
    if (this.isJson) this.onValue({ value, line });
    else this.scan(text, line);
  }

  private scan(text: string, line: number): void {
    this.length += text.length + 1;
    if (this.length > MAX_TEXT) {
      const cause = `this value is longer than the limit of ${MAX_TEXT} characters`;
      throw this.reading.error(this.open[0]?.line ?? line, `${cause}; write one puzzle a line`);
    }
    TOKEN.lastIndex = this.isOpen ? 0 : text.search(/[[{]/);
    for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
      const [token] = match;
      if (token === '"' || token === "'") TOKEN.lastIndex = this.takeString(text, match.index, line);
      else if (!IS_WRAPPER.test(token)) this.take(token, line);
      this.previous = token;
    }
  }

  end(): void {
    const [first] = this.open;
    if (first) throw this.reading.error(first.line, 'a bracket here is never closed; is the file cut short?');
  }

  /** Returns the position after the closing quote. */
  private takeString(text: string, start: number, line: number): number {
    let end = start + 1;
    while (end < text.length && text[end] !== text[start]) end += text[end] === '\\' ? 2 : 1;
    if (end >= text.length) throw this.reading.error(line, 'a quote on this line is never closed; close it');
    const content = text.slice(start + 1, end);
    this.put(content.includes('\\') ? (parseJson(`"${content}"`) ?? content) : content, line);
    return end + 1;
  }

  private take(token: string, line: number): void {
    const top = this.open.at(-1);
    const inArray = Array.isArray(top?.value);
    if (token === '[' || token === '{') {
      if (this.open.length >= MAX_DEPTH) throw this.reading.error(line, `brackets nest more than ${MAX_DEPTH} deep`);
      const value = token === '[' ? [] : Object.create(null);
      this.open.push({ value, line });
      if (token === '[') this.lines.set(value, []);
    } else if (token === ']' || token === '}') {
      if (!top || inArray !== (token === ']') || top.key !== undefined) throw this.unexpected(token, line);
      this.close(top);
    } else if (token === ',') {
      if (this.previous === ',' || this.previous === '[' || top?.key !== undefined) throw this.unexpected(token, line);
    } else if (token === ':') {
      if (top?.key === undefined) throw this.unexpected(token, line);
    } else if (token === '...' && inArray) {
      throw this.reading.error(line, 'NumPy has left out cells here; print with np.set_printoptions(threshold=10**9)');
    } else if (Array.isArray(top?.value) && /^[+-].*j$/.test(token) && /^-?[\d.]+(e[+-]\d+)?$/.test(this.previous)) {
      // NumPy pads the real part of a complex number: `0.5   +0.5j`.
      top.value[top.value.length - 1] += token;
    } else this.put(token === 'null' || token === 'None' ? null : token, line);
  }

  private close({ value, line }: Open): void {
    this.open.pop();
    if (this.isOpen) {
      this.put(value, line);
      return;
    }
    const { lines } = this;
    this.lines = new Map();
    this.length = 0;
    this.onValue({ value, line, lines });
  }

  private put(item: unknown, line: number): void {
    const top = this.open.at(-1);
    if (!top) throw this.unexpected(item, line);
    if (Array.isArray(top.value)) {
      top.value.push(item);
      this.lines.get(top.value)?.push(line);
    } else if (top.key !== undefined) {
      top.value[top.key] = item;
      top.key = undefined;
    } else if (typeof item === 'string') top.key = item;
    else throw this.unexpected(item, line);
  }

  private unexpected(token: unknown, line: number): Error {
    const opened = this.open[0]?.line ?? line;
    const where = opened < line ? ` in the brackets that open on line ${opened}` : '';
    return this.reading.error(line, `${quoted(token)} is out of place${where}; check the brackets and commas`);
  }
}
