export { leastPurity, mixedSweep, readDiagonals } from './mixed';
export { allowed, bases, clues, configure, factors, members, plan, runEnds, vectors } from './plan';
export { error, projectedSweep, sweep } from './sweep';
