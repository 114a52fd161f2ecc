import { INFO_OPTIONS, info } from '../jobs/info.js';
import { type CommandDefinition, JSON_LINES, OUT } from './flags.js';
import { showInfo } from './print/show-info.js';

export default {
  flags: { ...INFO_OPTIONS, json: JSON_LINES, out: OUT },
  examples: ['info --code sudoku16'],
  run: async ({ json, out, code }, _, write) => write(`${showInfo(await info({ code }), !code, json)}\n`, out),
} satisfies CommandDefinition;
