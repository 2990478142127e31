import { Hono } from 'hono';
import type { BlankEnv, ExtractSchema, MergeSchemaPath } from 'hono/types';
import { MAX_FILE_BYTES } from '../../../shared/formats/reading/decode.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import { backupRoutes } from './backup.ts';
import type { benchCommands, benchRoutes } from './bench.ts';
import { drawingRoutes } from './drawings.ts';
import { equipmentRoutes } from './equipment.ts';
import { noSuchRoute, refusal, sizeLimit, wordedReplies } from './request.ts';
import { entryRoutes, importRoutes, portRoutes, runRoutes } from './runs.ts';
import { sunRoutes } from './sun.ts';

/** Every route that needs no instrument. They run apart from the recording, so any of them may take its time. */
export const logbookRoutes = (logbook: Logbook) =>
  new Hono()
    .use(wordedReplies)
    .route('/api/runs', importRoutes(logbook))
    .use(sizeLimit(2 * MAX_FILE_BYTES, `a file may have ${MAX_FILE_BYTES / 2 ** 20} MB at most.`))
    .route('/api/backup', backupRoutes(logbook))
    .route('/api/runs', runRoutes(logbook))
    .route('/api/entries', entryRoutes(logbook))
    .route('/api/ports', portRoutes(logbook))
    .route('/api/sun', sunRoutes(logbook))
    .route('/api/drawings', drawingRoutes())
    .route('/api', equipmentRoutes(logbook))
    .notFound(noSuchRoute)
    .onError(refusal);

/** All that the screens can ask. They import this type, and nothing else of the service. A route counts only if it is chained. */
export type Api = Hono<
  BlankEnv,
  | ExtractSchema<ReturnType<typeof logbookRoutes>>
  | MergeSchemaPath<ExtractSchema<ReturnType<typeof benchCommands>>, '/api'>
  | MergeSchemaPath<ExtractSchema<ReturnType<typeof benchRoutes>>, '/api/bench'>
>;
