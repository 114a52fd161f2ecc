export { leastPurity, mixedSweep, readDiagonals } from './mixed-sweep';
export { error, projectedSweep, sweep } from './sweep';
export { allowed, bases, clues, configure, factors, members, plan, runEnds, vectors } from './sweep-plan';
