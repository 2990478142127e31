import { transfer } from 'comlink';
import { Hono } from 'hono';
import { MAX_FILE_BYTES } from '../../shared/formats/reading/decode.ts';
import type { Logbook } from '../logbook/logbook.ts';
import type { ForwardedReply, ForwardedRequest } from './forward.ts';
import { backupRoutes } from './routes/backup.ts';
import { drawingRoutes } from './routes/drawings.ts';
import { entryRoutes } from './routes/entries.ts';
import { equipmentRoutes } from './routes/equipment.ts';
import { importRoutes } from './routes/imports.ts';
import { portRoutes } from './routes/ports.ts';
import { noSuchRoute, refusal, sizeLimit } from './routes/request.ts';
import { runRoutes } from './routes/runs.ts';
import { sunRoutes } from './routes/sun.ts';

const PIECE_BYTES = 2 ** 18;

/** Every route that needs no instrument. They run in a thread of their own, so any of them may take its time. */
const deskRoutes = (logbook: Logbook): Hono =>
  new Hono()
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

/** The recording thread passes a reply on, and must not be given 100 MB to copy at once. */
const inPieces = (): TransformStream<Uint8Array, Uint8Array> =>
  new TransformStream({
    transform(chunk, output) {
      for (let at = 0; at < chunk.length; at += PIECE_BYTES)
        output.enqueue(new Uint8Array(chunk.subarray(at, at + PIECE_BYTES)));
    },
  });

export function deskOf(logbook: Logbook) {
  const routes = deskRoutes(logbook);
  return {
    async answer({ url, ...request }: ForwardedRequest): Promise<ForwardedReply> {
      const streamed = { ...request, duplex: 'half' };
      const response = await routes.fetch(new Request(url, streamed));
      const body = response.body?.pipeThrough(inPieces()) ?? null;
      const reply = { status: response.status, headers: Object.fromEntries(response.headers), body };
      return transfer(reply, body ? [body] : []);
    },
    close: logbook.close,
  };
}
