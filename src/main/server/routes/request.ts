import type { Context, Env, MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import type { z } from 'zod';
import { InputError, phraseOf } from '../../../shared/base/errors.ts';
import { parseJson } from '../../../shared/base/json.ts';
import { validate } from '../../../shared/base/validate.ts';
import { withSentences } from '../../files/wording.ts';
import { PHRASES_HEADER } from '../../../shared/records/api.ts';
import { explainFailure, sqliteCode } from '../../logbook/database.ts';

/** What a client must send, and what the handler then finds in `c.req.valid`. */
type Checked<Target extends string, Sent, Found> = MiddlewareHandler<
  Env,
  string,
  { in: Record<Target, Sent>; out: Record<Target, Found> }
>;

function checked<Target extends 'json' | 'query', Sent, Found>(
  target: Target,
  read: (c: Context) => Found | Promise<Found>,
): Checked<Target, Sent, Found> {
  return async (c, next) => {
    c.req.addValidatedData(target, (await read(c)) as object);
    await next();
  };
}

const parsedBody = async (c: Context): Promise<unknown> => parseJson(await c.req.text(), 'The request');

export const body = <Schema extends z.ZodType>(schema: Schema) =>
  checked<'json', z.input<Schema>, z.output<Schema>>('json', async (c) => validate(schema, await parsedBody(c)));

/** For a body that the logbook checks itself, as it does for the command line. */
export const bodyFor = <Schema extends z.ZodType>() => checked<'json', z.input<Schema>, unknown>('json', parsedBody);

/** For a body that the handler reads as a stream. It only tells the client what to send. */
export const streamedBody = <Schema extends z.ZodType>() =>
  checked<'json', z.input<Schema>, object>('json', () => ({}));

/** A client gives numbers as numbers, and its library puts them in the address as text. */
export const query = <Schema extends z.ZodType>(schema: Schema) =>
  checked<'query', Partial<z.output<Schema>>, z.output<Schema>>('query', (c) => validate(schema, c.req.query()));

export const idOf = (c: Context): number => Number(c.req.param('id'));

/** The path of a route about one numbered thing. */
export const ID_PATH = '/:id{[0-9]+}';

export const sizeLimit = (maxSize: number, rule: string): MiddlewareHandler =>
  bodyLimit({ maxSize, onError: () => Promise.reject(new InputError(`The request is too large: ${rule}`)) });

export const noSuchRoute = (c: Context): Response => c.json({ error: 'There is no such route.' }, 404);

export function refusal(error: Error, c: Context): Response {
  const text = sqliteCode(error) ? `The logbook cannot be used: ${explainFailure(error)}` : phraseOf(error);
  return c.json({ error: text }, error instanceof InputError ? 400 : 500);
}

/** Our own screens ask for phrases as data, and word them for their user. Any other client gets sentences. */
export const wordedReplies: MiddlewareHandler = async (c, next) => {
  const json = c.json as (value: unknown, ...rest: unknown[]) => Response;
  if (!c.req.header(PHRASES_HEADER))
    Object.assign(c, { json: (value: unknown, ...rest: unknown[]) => json(withSentences(value), ...rest) });
  await next();
};
