import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

export const VERSION: string = require('sudoq/package.json').version;

/** The path of a file in dist/, whether the caller runs from the source or from the build. */
export const builtFile = (name: string): string => require.resolve(`#dist/${name}`);
