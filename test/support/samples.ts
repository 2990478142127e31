import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

// Other people's files are read in place and never committed; tests that need them skip where they are absent.
const folder = process.env.FEEDBENCH_SAMPLES ?? resolve(import.meta.dirname, '../../../shared/samples');

export const hasSamples = existsSync(folder);
export const samplePath = (name) => join(folder, name);
