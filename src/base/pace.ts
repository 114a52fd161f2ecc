const SECONDS_PER_TASK = 0.1;

/** Sizes tasks to last about a tenth of a second, whether an item takes a microsecond or a minute. */
export class Pace {
  size = 1;

  record(items: number, seconds: number): void {
    const fitting = Math.floor((items * SECONDS_PER_TASK) / Math.max(seconds, 1e-6));
    this.size = Math.max(1, Math.min(fitting, Math.max(this.size, 4 * items)));
  }
}
