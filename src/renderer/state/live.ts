import type { Phrase } from '../../shared/base/notice.ts';
import { InputError } from '../../shared/base/errors.ts';
import type { BenchState, LiveMessage } from '../../shared/records/api.ts';

const RECONNECT_MS = 1000;
/** The service repeats its state every second. */
const MOST_QUIET_S = 4;

export const token = new URLSearchParams(location.search).get('token') ?? '';

export const UNREACHABLE = 'Feedbench cannot be reached. If it was restarted, open the new link that it printed.';

const waiting = new Map<number, { resolve(reply: unknown): void; reject(error: Error): void }>();
let socket: WebSocket | undefined;
let lastId = 0;

/** Keeps a WebSocket open to the service. The state is null while the service cannot be heard. */
export function followService(onState: (state: BenchState | null) => void): void {
  let quietS = 0;
  const take = ({ data }: MessageEvent<string>): void => {
    const message = JSON.parse(data) as LiveMessage;
    quietS = 0;
    if ('state' in message) return onState(message.state);
    const caller = waiting.get(message.id);
    waiting.delete(message.id);
    if (message.ok) caller?.resolve(message.reply);
    else caller?.reject(new InputError((message.reply as { error: Phrase }).error));
  };
  const connect = (): void => {
    socket = new WebSocket(`ws://${location.host}/api/bench/socket?token=${encodeURIComponent(token)}`);
    socket.onmessage = take;
    socket.onclose = () => {
      for (const { reject } of waiting.values()) reject(new Error(UNREACHABLE));
      waiting.clear();
      onState(null);
      setTimeout(connect, RECONNECT_MS);
    };
  };
  connect();
  // Counted in ticks, so that a tab which was itself busy does not blame the service.
  setInterval(() => ++quietS === MOST_QUIET_S && onState(null), 1000);
}

/** Posts a command for the bench on the socket. Null if that is not open. */
export function sendLive(path: string, body: unknown): Promise<unknown> | null {
  if (socket?.readyState !== WebSocket.OPEN) return null;
  const id = ++lastId;
  socket.send(JSON.stringify({ id, path, body }));
  return new Promise((resolve, reject) => waiting.set(id, { resolve, reject }));
}
