import { readFile } from 'node:fs/promises';
import { Hono, type Context } from 'hono';
import { getMimeType } from 'hono/utils/mime';

const FOLDER = new URL(/* @vite-ignore */ '../renderer/', import.meta.url);

async function send(c: Context, path: string): Promise<Response> {
  const bytes = await readFile(new URL(path, FOLDER)).catch(() => null);
  if (!bytes) return c.notFound();
  return c.body(new Uint8Array(bytes), 200, { 'Content-Type': getMimeType(path) ?? 'application/octet-stream' });
}

/** The built renderer. An asset's name can hold no separator, so no other file can be reached. */
export function pageRoutes(): Hono {
  return new Hono()
    .get('/', (c) => send(c, 'index.html'))
    .get('/assets/:name{\\w[\\w.-]*}', (c) => send(c, `assets/${c.req.param('name')}`));
}
