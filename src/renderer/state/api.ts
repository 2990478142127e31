import { BYTE_ORDER_MARK, needsByteOrderMark } from '../../shared/base/byte-order-mark.ts';
import { sendLive, token, UNREACHABLE } from './live.ts';

const BENCH_COMMAND = /^\/(?:bench\/|sun\/runs$)/;

/** Calls the service. A refusal becomes an error with the service's own message. */
export async function request(method: string, path: string, body?: unknown): Promise<Response> {
  const response = await fetch(`/api${path}`, {
    method,
    headers: { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' },
    body: body === undefined ? undefined : JSON.stringify(body),
  }).catch(() => Promise.reject(new Error(UNREACHABLE)));
  if (!response.ok) throw new Error(((await response.json()) as { error: string }).error);
  return response;
}

export async function call<Reply = unknown>(method: string, path: string, body?: unknown): Promise<Reply> {
  return (await request(method, path, body)).json() as Promise<Reply>;
}

export const get = <Reply>(path: string): Promise<Reply> => call<Reply>('GET', path);

/** A command for the bench goes by the socket, where it cannot wait behind the requests of this tab or another. */
export function post<Reply = unknown>(path: string, body?: unknown): Promise<Reply> {
  const sent = BENCH_COMMAND.test(path) ? (sendLive(path, body) as Promise<Reply> | null) : null;
  return sent ?? call<Reply>('POST', path, body);
}

export function saveFile(fileName: string, content: BlobPart): void {
  const mark = typeof content === 'string' && needsByteOrderMark(fileName, content) ? BYTE_ORDER_MARK : '';
  const url = URL.createObjectURL(new Blob([mark, content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href: url, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
