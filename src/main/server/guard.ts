import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import type { MiddlewareHandler } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';

const HEADERS = {
  'Content-Security-Policy': [
    "default-src 'none'",
    "script-src 'self' 'wasm-unsafe-eval'",
    "style-src 'self'",
    "img-src 'self' data: blob:",
    "connect-src 'self'",
    "worker-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; '),
  'Cache-Control': 'no-store',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

export const newSecret = (): string => randomBytes(18).toString('hex');

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
const matches = (given: string | undefined, secret: string): boolean =>
  timingSafeEqual(digest(given ?? ''), digest(secret));

export const isLoopback = (host: string): boolean =>
  host === 'localhost' || host === '::1' || /^127(?:\.\d+){3}$/.test(host);

/** A page on another site can reach us only under a name of its own (DNS rebinding), so foreign names are refused. */
function isOwnHost(header: string, boundHost: string): boolean {
  const host = header
    .toLowerCase()
    .replace(/:\d+$/, '')
    .replace(/^\[(.*)\]$/, '$1');
  if (isLoopback(boundHost)) return isLoopback(host);
  const own = ['localhost', boundHost, hostname(), `${hostname()}.local`].map((name) => name.toLowerCase());
  return isIP(host) !== 0 || own.includes(host);
}

/** The API turns motors: every request needs the token, our own host name, and no origin but ours. */
export function guard(token: string, boundHost: string): MiddlewareHandler {
  // Scripts and styles are fetched without the token, so the page earns a cookie. Other ports of this host receive
  // cookies too, which is why it does not reveal the token and opens nothing but those files.
  const assetKey = digest(`assets ${token}`).toString('hex');
  return async (c, next) => {
    for (const [name, value] of Object.entries(HEADERS)) c.header(name, value);
    const host = c.req.header('host') ?? '';
    const origin = c.req.header('origin');
    if (!isOwnHost(host, boundHost)) return c.json({ error: 'This host name is not that of the service.' }, 403);
    if (origin !== undefined && origin !== `http://${host}`)
      return c.json({ error: 'Requests from other sites are refused.' }, 403);

    const cookieName = `feedbench-${/:(\d+)$/.exec(host)?.[1] ?? 80}`;
    const hasToken = matches(c.req.header('authorization')?.replace(/^Bearer /, '') ?? c.req.query('token'), token);
    const isAsset = c.req.path.startsWith('/assets/') && matches(getCookie(c, cookieName), assetKey);
    if (!hasToken && !isAsset) {
      return c.json(
        { error: 'The token is missing or out of date. Open the link that Feedbench printed when it started.' },
        401,
      );
    }
    if (c.req.path === '/') setCookie(c, cookieName, assetKey, { httpOnly: true, sameSite: 'Strict', path: '/assets' });
    return next();
  };
}
