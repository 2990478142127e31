const token = new URLSearchParams(location.search).get('token') ?? '';

export const UNREACHABLE = 'Feedbench cannot be reached. If it was restarted, open the new link that it printed.';

/** An `EventSource` cannot send a header. */
export const streamUrl = `/api/bench/stream?token=${encodeURIComponent(token)}`;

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
export const post = <Reply = unknown>(path: string, body?: unknown): Promise<Reply> => call<Reply>('POST', path, body);

export function saveFile(fileName: string, content: BlobPart): void {
  const url = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href: url, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
