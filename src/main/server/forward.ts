import { transfer } from 'comlink';
import type { Handler } from 'hono';
import type { StatusCode } from 'hono/utils/http-status';
import { startThread, type Remote } from '../workers/thread.ts';

interface Message {
  headers: Record<string, string>;
  body: ReadableStream<Uint8Array> | null;
}

export type ForwardedRequest = Message & { url: string; method: string };
export type ForwardedReply = Message & { status: number };

interface Desk {
  answer(request: ForwardedRequest): Promise<ForwardedReply>;
  close(): void;
}

export const startDesk = (logbookPath: string): Remote<Desk> => startThread<Desk>('desk', logbookPath);

/** Has the desk's thread answer. Both bodies pass through as streams, unread. */
export function forwardTo(desk: Remote<Desk>): Handler {
  return async (c) => {
    const { url, method, body } = c.req.raw;
    const reply = await desk.answer(transfer({ url, method, headers: c.req.header(), body }, body ? [body] : []));
    return c.newResponse(reply.body, reply.status as StatusCode, reply.headers);
  };
}
