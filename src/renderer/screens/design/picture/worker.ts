import { expose, transfer } from 'comlink';
import { createPainter, type Subject } from './scene.ts';

const painter = createPainter();

/** Null where there is no WebGL. */
function paint(subject: Subject): ImageBitmap | null {
  const picture = painter?.(subject);
  return picture ? transfer(picture, [picture]) : null;
}

export type Paint = typeof paint;
expose(paint);
