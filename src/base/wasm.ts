import { WASM } from './embedded.js';

/** A compiled module cannot be changed, so callers may share it. */
const compiled = new Map<string, WebAssembly.Module>();

const bytesOf = (base64: string): BufferSource => Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));

/** The exports of a new instance of `assembly/NAME.wasm.ts`. Each instance has its own memory. */
export function instantiate<Exports>(name: string): Exports {
  const module = compiled.get(name) ?? new WebAssembly.Module(bytesOf(WASM[name]));
  compiled.set(name, module);
  return new WebAssembly.Instance(module).exports as Exports;
}
