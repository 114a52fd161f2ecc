/** Splits at `delimiter` outside double quotes. A parser object for each line would cost more than reading it. */
function split(text: string, delimiter: string): string[] {
  if (!text.includes('"')) return text.split(delimiter);
  const fields = [''];
  for (const [index, part] of text.split('"').entries()) {
    const pieces = index % 2 === 1 ? [part] : part.split(delimiter);
    fields[fields.length - 1] += pieces[0];
    for (let i = 1; i < pieces.length; i++) fields.push(pieces[i]);
  }
  return fields;
}

/** The fields of a line of CSV, with whichever of tab, semicolon and comma gives the most. */
export function fieldsOf(text: string): string[] {
  let fields = [text];
  for (const delimiter of '\t;,') {
    const attempt = text.includes(delimiter) ? split(text, delimiter) : fields;
    if (attempt.length > fields.length) fields = attempt;
  }
  return fields.map((field) => field.trim());
}

/** What people call the key or column that holds a grid, the likeliest first. */
const GRID_NAMES = ['puzzle', 'quiz', 'quizze', 'question', 'problem', 'given', 'grid', 'sudoku', 'board', 'vector'];

/** The position of the likeliest name for a grid, singular or plural, or −1. */
export function findGridName(names: readonly string[]): number {
  const stems = names.map((name) => name.toLowerCase().replace(/s$/, ''));
  const stem = GRID_NAMES.find((candidate) => stems.includes(candidate));
  return stem === undefined ? -1 : stems.indexOf(stem);
}

/** Whether labels count upwards from 0, 1 or A, as `0 1 2`, `r1 r2 r3` and `A B C` do. */
export function isCounting(labels: readonly string[]): boolean {
  const position = (label: string): number =>
    /^[a-z]$/i.test(label) ? Number.parseInt(label, 36) - 9 : Number(/^[a-z _]*(\d+)$/i.exec(label)?.[1]);
  const start = position(labels[0] ?? '');
  return start <= 1 && labels.length > 1 && labels.every((label, index) => position(label) === start + index);
}
