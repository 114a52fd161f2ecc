import type { Command } from 'commander';
import { addOptions, option, withExamples } from './flags.js';
import { emit } from './terminal.js';

export function define(command: Command): void {
  withExamples(command, 'info --code sudoku16');
  addOptions(command, option.code(), option.json(), option.out()).action(async ({ code, json, out }) => {
    const [{ info }, { showInfo }] = await Promise.all([import('../jobs/info.js'), import('./print/show-info.js')]);
    await emit(`${showInfo(await info({ code }), code === undefined, json)}\n`, out, [code]);
  });
}
