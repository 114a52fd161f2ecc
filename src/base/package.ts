import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

export const VERSION: string = require('sudoq/package.json').version;

/** The path of a file in dist/. */
export const builtFile = (name: string): string => require.resolve(`#dist/${name}`);

const compiled = new Map<string, WebAssembly.Module>();

/** The exports of a new instance of a WebAssembly module in dist/. Each instance has its own memory. */
export function instantiate<Exports>(name: string): Exports {
  const module = compiled.get(name) ?? new WebAssembly.Module(readFileSync(builtFile(name)));
  compiled.set(name, module);
  return new WebAssembly.Instance(module).exports as Exports;
}
