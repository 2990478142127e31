import { InputError } from '../base/errors.ts';
import { mm, phrase } from '../base/notice.ts';
import type { FeedGeometry } from '../feed/kinds.ts';
import type { NoteSection } from '../feed/sheet/drawing.ts';
import { coilOf } from '../feed/wire/coil.ts';
import { formerOf, type Triangle } from '../feed/wire/former.ts';
import { cross, difference, unit } from '../numerics/space.ts';

export interface FormerAnswer {
  stl: Uint8Array<ArrayBuffer>;
  note: NoteSection;
}

const HEADER_BYTES = 80;
const TRIANGLE_BYTES = 50;

/** Binary STL: a header, a count, and then each triangle's normal and corners as little-endian floats. */
function toStl(triangles: Triangle[], header: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(HEADER_BYTES + 4 + TRIANGLE_BYTES * triangles.length);
  new TextEncoder().encodeInto(header.padEnd(HEADER_BYTES), bytes.subarray(0, HEADER_BYTES));
  const view = new DataView(bytes.buffer);
  view.setUint32(HEADER_BYTES, triangles.length, true);
  triangles.forEach(([a, b, c], i) => {
    const normal = unit(cross(difference(b, a), difference(c, a)));
    const start = HEADER_BYTES + 4 + TRIANGLE_BYTES * i;
    [...normal, ...a, ...b, ...c].forEach((value, k) => view.setFloat32(start + 4 * k, value, true));
  });
  return bytes;
}

/** What do I print to hold my helix? The file is in mm, whatever the units of the drawing. */
export function printFormer(geometry: FeedGeometry): FormerAnswer {
  const coil = geometry.kind === 'wire' && geometry.family !== 'deck' ? coilOf(geometry) : null;
  if (!coil) throw new InputError('An STL file is the former of a helix preset. Draw this feed as PDF, SVG or DXF.');
  const { triangles, heightMm, boreMm } = formerOf(coil);
  const lines = [
    phrase`The former is ${mm(heightMm, 1)} tall, with a bore of Ø ${mm(boreMm, 1)}. Tell the slicer that the file is in millimeters, and do not mirror it.`,
  ];
  return {
    stl: toStl(triangles, `Feedbench: former of a ${coil.hand}-handed helix, in mm`),
    note: { heading: 'Former', lines },
  };
}
