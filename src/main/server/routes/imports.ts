import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { InputError } from '../../../shared/base/errors.ts';
import { MAX_FILE_BYTES, MAX_RUN_BYTES } from '../../../shared/formats/reading/decode.ts';
import type { Bench } from '../../acquisition/bench.ts';
import { importFile } from '../../logbook/import-file.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import { jsonBody } from './request.ts';

/** An import holds the thread that stamps samples and stops the motor: this much, for about a tenth of a second. */
const MAX_KB_WHILE_RECORDING = 200;

function tooLarge(): never {
  throw new InputError(
    `The request is too large: a file may have ${MAX_FILE_BYTES / 2 ** 20} MB, and an exported run ${MAX_RUN_BYTES / 2 ** 20} MB.`,
  );
}

/** Has a size limit of its own, so it is mounted ahead of the service's. */
export function importRoutes(bench: Bench, logbook: Logbook): Hono {
  // Inside a JSON string, each quote of an export takes a backslash.
  const limit = bodyLimit({ maxSize: 1.25 * MAX_RUN_BYTES, onError: tooLarge });
  return new Hono().post('/', limit, async (c) => {
    if ((await c.req.text()).length > 1000 * MAX_KB_WHILE_RECORDING && bench.state().run)
      throw new InputError(`A run is being recorded. Import over ${MAX_KB_WHILE_RECORDING} kB once it has ended.`);
    return c.json(importFile(logbook, await jsonBody(c)));
  });
}
