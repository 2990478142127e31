import { upgradeWebSocket } from '@hono/node-server';
import { Hono } from 'hono';
import { streamSSE } from 'hono/streaming';
import type { WSContext } from 'hono/ws';
import { WebSocket } from 'ws';
import { liveCommandSchema, type LiveMessage } from '../../shared/records/api.ts';
import type { Bench } from '../acquisition/bench.ts';
import { sleep } from '../instruments/core/clock.ts';

const STATE_MS = 100;
/** The state is repeated this often, so that a window can tell a quiet bench from a lost link. */
const REPEAT_MS = 1000;

/** The bench's state as JSON, whenever it changes. */
async function* states(bench: Bench, isWanted: () => boolean): AsyncGenerator<string> {
  for (let sent = '', sentMs = 0; isWanted(); await sleep(STATE_MS)) {
    const state = JSON.stringify(bench.state());
    if (state === sent && performance.now() - sentMs < REPEAT_MS) continue;
    sent = state;
    sentMs = performance.now();
    yield state;
  }
}

async function obey(commands: Hono, text: string, socket: WSContext): Promise<void> {
  const { id, path, body } = liveCommandSchema.parse(JSON.parse(text));
  const response = await commands.request(path, { method: 'POST', body: JSON.stringify(body) });
  socket.send(JSON.stringify({ id, ok: response.ok, reply: await response.json() } satisfies LiveMessage));
}

/**
 * The live state, as an event stream and on a WebSocket. A browser allows six connections to a host for all its tabs,
 * but does not count WebSockets. So the screens send the bench's `commands` there too, where nothing can keep them
 * waiting and no move can overtake a Stop.
 */
export function liveRoutes(bench: Bench, commands: Hono): Hono {
  const follow = async (socket: WSContext): Promise<void> => {
    for await (const state of states(bench, () => socket.readyState === WebSocket.OPEN))
      if ((socket.raw as WebSocket).bufferedAmount === 0) socket.send(`{"state":${state}}`);
  };
  return new Hono()
    .get('/stream', (c) =>
      streamSSE(c, async (stream) => {
        for await (const data of states(bench, () => !stream.aborted)) await stream.writeSSE({ data });
      }),
    )
    .get(
      '/socket',
      upgradeWebSocket(() => ({
        onOpen: (_, socket) => void follow(socket),
        onMessage: ({ data }, socket) =>
          void obey(commands, typeof data === 'string' ? data : '', socket).catch(() => socket.close(1003)),
      })),
    );
}
