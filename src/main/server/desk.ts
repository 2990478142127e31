import { transfer } from 'comlink';
import type { Logbook } from '../logbook/logbook.ts';
import type { ForwardedReply, ForwardedRequest } from './forward.ts';
import { deskRoutes } from './routes/api.ts';

const PIECE_BYTES = 2 ** 18;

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
