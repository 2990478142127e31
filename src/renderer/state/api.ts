import { hc } from 'hono/client';
import type { Api } from '../../main/server/routes/api.ts';
import { InputError } from '../../shared/base/errors.ts';
import { inWords, type Phrase } from '../../shared/base/notice.ts';
import { BYTE_ORDER_MARK, needsByteOrderMark } from '../../shared/base/text.ts';
import { PHRASES_HEADER } from '../../shared/records/api.ts';
import { sendLive, token, UNREACHABLE } from './live.ts';

const BENCH_COMMAND = /^\/api(\/bench\/.+|\/sun\/runs)$/;

/** A refusal becomes an error with the service's own message. */
async function overHttp(address: RequestInfo | URL, request?: RequestInit): Promise<Response> {
  const response = await fetch(address, request).catch(() => Promise.reject(new Error(UNREACHABLE)));
  if (!response.ok) {
    const { error } = (await response.json()) as { error: Phrase };
    throw response.status === 400 ? new InputError(error) : new Error(inWords(error));
  }
  return response;
}

/** A command for the bench goes by the socket, where it cannot wait behind the requests of this tab or another. */
async function byQuickestWay(address: RequestInfo | URL, request?: RequestInit): Promise<Response> {
  const { method, body } = request ?? {};
  const path = method === 'POST' && typeof address === 'string' && BENCH_COMMAND.exec(address)?.[1];
  const sent = path && sendLive(path, typeof body === 'string' ? JSON.parse(body) : undefined);
  return sent ? Response.json(await sent) : overHttp(address, request);
}

const headers = { Authorization: `Bearer ${token}`, [PHRASES_HEADER]: 'data' };

/** The service's routes, as in `api.bench.jog.$post({ json: { byDeg: 1 } })`. */
export const api = hc<Api>('/', { headers, fetch: byQuickestWay }).api;

/** The same without the socket, which can die without a word, as when a phone changes its network. */
export const httpApi = hc<Api>('/', { headers, fetch: overHttp }).api;

/** The step of a path that names one numbered thing, as in `api.runs[ID].$get(byId(12))`. */
export const ID = ':id{[0-9]+}';
export const byId = (id: number) => ({ param: { id: String(id) } });

export type Pending<Reply> = Promise<{ json(): Promise<Reply> }>;

export const replyTo = async <Reply>(request: Pending<Reply>): Promise<Reply> => (await request).json();

export function saveFile(fileName: string, content: BlobPart): void {
  const mark = typeof content === 'string' && needsByteOrderMark(fileName, content) ? BYTE_ORDER_MARK : '';
  const url = URL.createObjectURL(new Blob([mark, content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href: url, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
