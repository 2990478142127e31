import { Hono } from 'hono';
import { z } from 'zod';
import { drawFeed } from '../../../shared/answers/drawing.ts';
import { LENGTH_UNITS } from '../../../shared/base/length-units.ts';
import { frequencySchema } from '../../../shared/base/validate.ts';
import { geometrySchema } from '../../../shared/feed/kinds.ts';
import { septumSchema } from '../../../shared/feed/septum/shape/septum.ts';
import { CONSTRUCTIONS } from '../../../shared/feed/septum/sheet/drawing.ts';
import { DRAWING_FORMATS, drawingOptionsSchema } from '../../../shared/feed/sheet/options.ts';
import { DRAWING_MEDIA_TYPES, renderParts } from '../../drawings/render.ts';
import { body } from './request.ts';

const optionsSchema = drawingOptionsSchema.unwrap().extend({
  // Left out, it may follow from the feed's own shape.
  guideWallMm: drawingOptionsSchema.unwrap().shape.guideWallMm.unwrap().optional(),
  construction: z.enum(CONSTRUCTIONS).optional(),
  units: z.enum(LENGTH_UNITS, { error: `The units must be ${LENGTH_UNITS.join(' or ')}.` }).optional(),
});

const requestSchema = z.object({
  geometry: geometrySchema,
  septum: septumSchema.nullish(),
  frequencyMhz: frequencySchema.optional(),
  options: optionsSchema.prefault({}),
  format: z.enum([...DRAWING_FORMATS, 'stl']),
  title: z.string().default(''),
});

export function drawingRoutes() {
  return new Hono().post('/', body(requestSchema), async (c) => {
    const { format, options, title, ...feed } = c.req.valid('json');
    if (format === 'stl') {
      const { printFormer } = await import('../../../shared/answers/former.ts');
      return c.body(printFormer(feed.geometry).stl, 200, { 'Content-Type': 'model/stl' });
    }
    const { sheet } = drawFeed({ feed, title, ...options });
    return c.body(await renderParts(sheet, format, options.paper), 200, {
      'Content-Type': DRAWING_MEDIA_TYPES[format],
    });
  });
}
