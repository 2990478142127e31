import { expose, transfer } from 'comlink';
import { keepErrorKinds } from '../../../../shared/base/error-kinds.ts';
import { createPainter, type Subject } from './scene.ts';

const painter = createPainter();
/** There is one canvas, so a picture waits for the one before it. */
let last: Promise<unknown> = Promise.resolve();

/** Null where there is no WebGL. */
async function paint(subject: Subject): Promise<ImageBitmap | null> {
  const painting = last.then(() => painter?.(subject));
  last = painting.catch(() => null);
  const picture = await painting;
  return picture ? transfer(picture, [picture]) : null;
}

export type Paint = typeof paint;
keepErrorKinds();
expose(paint);
