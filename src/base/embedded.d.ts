// scripts/build.js writes this module, so that the core reads no file.

export const VERSION: string;

/** Each `assembly/NAME.wasm.ts`, compiled, in base 64. */
export const WASM: Readonly<Record<string, string>>;
