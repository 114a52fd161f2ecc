// --stop-below: each decoder takes the rates from the highest down, and ends at the first whose interval lies under a figure.

import { groupBy } from '../base/lists.js';
import { plural } from '../base/text.js';
import type { Accumulator, Plan, Request } from './plan.js';
import { type Result, stratumOf } from './result.js';
import { wilson } from './statistics.js';

/** Makes a goal wait for the rates above it. `descending` holds all accumulators, those of the highest rate first. */
export function descendingGoal(
  descending: readonly Accumulator[],
  goal: Plan['goal'],
  stopBelow: number,
): Plan['goal'] {
  const queues = new Map(groupBy(descending, ({ decoder }) => decoder).map((queue) => [queue[0].decoder, queue]));
  const passed = new Set<Accumulator>();
  const mayPass = (one: Accumulator | undefined): boolean =>
    one !== undefined && one.part.tally.trials >= goal(one) && stratumOf([one.part]).high >= stopBelow;
  return (accumulator) => {
    const queue = queues.get(accumulator.decoder) ?? [];
    while (mayPass(queue[0])) passed.add(queue.shift() as Accumulator);
    return accumulator === queue[0] || passed.has(accumulator) ? goal(accumulator) : 0;
  };
}

/** Says which rates were skipped, or why none could be. */
export function descentNotices(request: Omit<Request, 'saved'>, results: readonly Result[]): string[] {
  const { rates, maxTrials, stopBelow } = request;
  if (stopBelow === undefined) return [];
  if (wilson(0, maxTrials).high >= stopBelow) {
    const enough = Number((4 / stopBelow).toPrecision(2));
    return [
      `no rate was skipped: an interval from ${plural(maxTrials, 'trial')} cannot lie under ${stopBelow}; that takes --trials ${enough}`,
    ];
  }
  return groupBy(results, ({ decoder }) => decoder).flatMap((rows) => {
    const last = Math.max(...rows.map(({ erasureRate, ciHigh }) => (ciHigh < stopBelow ? erasureRate : 0)));
    const skipped = rates.filter((rate) => rate < last && rows.every(({ erasureRate }) => erasureRate !== rate));
    if (skipped.length === 0) return [];
    return `${rows[0].decoder} skipped ε = ${skipped.join(', ')}: its block error is under ${stopBelow} at ε = ${last}`;
  });
}
