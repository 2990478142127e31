import type { Context } from 'hono';
import type { z } from 'zod';
import { InputError } from '../../../shared/base/errors.ts';
import { validate } from '../../../shared/base/validate.ts';

export function jsonBody(c: Context): Promise<unknown> {
  return c.req.json<unknown>().catch(() => Promise.reject(new InputError('The request is not valid JSON.')));
}

export async function checkedBody<Schema extends z.ZodType>(c: Context, schema: Schema): Promise<z.output<Schema>> {
  return validate(schema, await jsonBody(c));
}

export const idOf = (c: Context): number => Number(c.req.param('id'));

/** The path of a route about one numbered thing. */
export const ID = '/:id{[0-9]+}';
