// Compiles the TypeScript and the WebAssembly modules into dist/.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

function run(packageName, command, args) {
  const folder = dirname(createRequire(import.meta.url).resolve(`${packageName}/package.json`));
  execFileSync(process.execPath, [join(folder, 'bin', command), ...args], { stdio: 'inherit' });
}

rmSync('dist', { recursive: true, force: true });
// Warning 112 is about passing vectors to JavaScript, which no export does.
const FLAGS = '--enable simd --runtime stub --use abort= --noAssert --disableWarning 112 -O3'.split(' ');
run('assemblyscript', 'asc.js', ['src/quantum/kernel/assembly/index.ts', '--outFile', 'dist/kernel.wasm', ...FLAGS]);
run('assemblyscript', 'asc.js', [
  'src/classical/sudoku9/assembly/search.ts',
  '--outFile',
  'dist/search9.wasm',
  ...FLAGS,
]);
run('typescript', 'tsc', []);
