#!/usr/bin/env node
import { createRequire } from 'node:module';

await createRequire(import.meta.url)('../dist/src/cli/bundle.cjs').main(process.argv);
