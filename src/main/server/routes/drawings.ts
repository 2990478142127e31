import { Hono } from 'hono';
import { z } from 'zod';
import { geometrySchema } from '../../../shared/feed/kinds.ts';
import { DRAWING_FORMATS, drawingOptionsSchema } from '../../../shared/feed/shop/options.ts';
import { DRAWING_MEDIA_TYPES, renderDrawing } from '../../drawings/render.ts';
import { checkedBody } from './request.ts';

const requestSchema = z.object({
  geometry: geometrySchema,
  options: drawingOptionsSchema.prefault({}),
  format: z.enum(DRAWING_FORMATS),
  title: z.string().default(''),
});

export function drawingRoutes(): Hono {
  return new Hono().post('/', async (c) => {
    const { geometry, options, format, title } = await checkedBody(c, requestSchema);
    return c.body(await renderDrawing(geometry, options, format, title), 200, {
      'Content-Type': DRAWING_MEDIA_TYPES[format],
    });
  });
}
