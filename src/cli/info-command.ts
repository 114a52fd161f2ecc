import type { Command } from 'commander';
import { INFO_OPTIONS, info } from '../jobs/info.js';
import { pathsIn } from '../jobs/job-options.js';
import { declare, JSON_LINES, OUT } from './flags.js';
import { showInfo } from './print/show-info.js';
import { emit } from './terminal.js';

export function define(command: Command): void {
  declare(command, { ...INFO_OPTIONS, json: JSON_LINES, out: OUT }, 'info --code sudoku16').action(
    async ({ json, out, ...options }) => {
      const text = showInfo(await info(options), options.code === undefined, json);
      await emit(`${text}\n`, out, pathsIn(INFO_OPTIONS, options));
    },
  );
}
