/** Bad input or a fault that the user can mend. The message gives the cause, the place and the remedy. */
export class SudoqError extends Error {
  override name = 'SudoqError';
}

/** The first line of whatever was thrown. */
export function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split('\n')[0];
}

/** A user's value, quoted, escaped and cut to fit an error message. */
export function quoted(value: unknown): string {
  const text = typeof value === 'object' && value !== null ? (Array.isArray(value) ? '[…]' : '{…}') : String(value);
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

/** Errors lose their class on the way out of a worker thread, but keep their stack, which names it. */
export function revived(error: unknown): unknown {
  return error instanceof Error && error.stack?.startsWith('SudoqError') ? new SudoqError(error.message) : error;
}
