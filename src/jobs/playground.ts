import { readFile } from 'node:fs/promises';
import type { Given } from '../base/options.js';
import { writeWhole } from '../node/files.js';
import { checkJob, OUTPUT_FILE } from './job-options.js';

export const PLAYGROUND_OPTIONS = { out: { ...OUTPUT_FILE, help: 'write the page to this file' } };

export type PlaygroundOptions = Given<typeof PLAYGROUND_OPTIONS>;

/** The playground: one HTML page that works offline. Returns its text. */
export async function playground(options: PlaygroundOptions = {}): Promise<string> {
  const { out } = checkJob(PLAYGROUND_OPTIONS, options);
  // scripts/build.js makes it.
  const page = await readFile(new URL('../../playground.html', import.meta.url), 'utf8');
  if (out !== undefined) await writeWhole(out, page);
  return page;
}
