import type { Context, MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import type { z } from 'zod';
import { InputError, messageOf } from '../../../shared/base/errors.ts';
import { parseJson } from '../../../shared/base/json.ts';
import { validate } from '../../../shared/base/validate.ts';
import { explainFailure, sqliteCode } from '../../logbook/database.ts';

export const jsonBody = async (c: Context): Promise<unknown> => parseJson(await c.req.text(), 'The request');

export async function checkedBody<Schema extends z.ZodType>(c: Context, schema: Schema): Promise<z.output<Schema>> {
  return validate(schema, await jsonBody(c));
}

export const idOf = (c: Context): number => Number(c.req.param('id'));

/** The path of a route about one numbered thing. */
export const ID = '/:id{[0-9]+}';

export const sizeLimit = (maxSize: number, rule: string): MiddlewareHandler =>
  bodyLimit({ maxSize, onError: () => Promise.reject(new InputError(`The request is too large: ${rule}`)) });

export const noSuchRoute = (c: Context): Response => c.json({ error: 'There is no such route.' }, 404);

export function refusal(error: Error, c: Context): Response {
  const text = sqliteCode(error) ? `The logbook cannot be used: ${explainFailure(error)}` : messageOf(error);
  return c.json({ error: text }, error instanceof InputError ? 400 : 500);
}
