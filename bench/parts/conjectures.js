import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { command, figure } from '../measure.js';

export function counterexamples() {
  console.log('200 grids from rays on two workers, each checked exactly and saved; the limit is 120 s');
  const folder = mkdtempSync(join(tmpdir(), 'sudoq-'));
  for (const seed of [1, 2, 3]) {
    const { stdout, seconds } = command(
      `hunt --generate 200 --code sudoku16 --from rays --seed ${seed} --workers 2 --save ${folder} --json`,
    );
    const findings = stdout.trim().split('\n').map(JSON.parse);
    const [first, second] = [1, 2].map(
      (number) => findings.filter(({ conjecture, verdict }) => conjecture === number && verdict === 'refuted').length,
    );
    console.log(`  seed ${seed}: ${first} refute conjecture 1 and ${second} conjecture 2, in ${figure(seconds)} s`);
  }
  rmSync(folder, { recursive: true });
}
