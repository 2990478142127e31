import { inWords, phrase } from '../../../base/notice.ts';
import { boundsOf, type Point as Place } from '../../../numerics/plane.ts';
import { maximum, minimum } from '../../../numerics/statistics.ts';
import { label, line, rectangle, type Part, type Shape } from '../../sheet/drawing.ts';
import { wallPointBetween, distance } from '../profile/plane.ts';
import type { WallPoint } from '../profile/profile.ts';
import { letterOf } from './developments.ts';
import { latheLength, type RoundPiece } from './pieces.ts';

const SCALES = [50, 20, 10, 5, 2, 1, 1 / 2, 1 / 3, 1 / 4, 1 / 5, 1 / 10, 1 / 20, 1 / 50, 1 / 200];
/** A feed drawn this large, with its dimensions, still fits one page. */
const PAGE_MM = 140;
const EM_MM = 3;
/** With more diameters or depths than this, only the extremes are dimensioned. The table has them all. */
const MOST_DIMENSIONS = 24;

/** For each distinct value along one axis, the point that has it and is farthest along the other. In rising order. */
function ordinates(points: WallPoint[], axis: 0 | 1): WallPoint[] {
  const sorted = points.toSorted((a, b) => a[1 - axis]! - b[1 - axis]!);
  const distinct = [...new Map(sorted.map((point) => [inWords(latheLength(point[axis])), point])).values()].toSorted(
    (a, b) => a[axis] - b[axis],
  );
  return distinct.length > MOST_DIMENSIONS ? [distinct[0]!, distinct.at(-1)!] : distinct;
}

/** Rising places, moved up where they are closer than `gap`. */
function spread(places: number[], gap: number): number[] {
  let last = -Infinity;
  return places.map((place) => (last = Math.max(place, last + gap)));
}

/** Lines at 45° across the metal between the faces of solid walls, by the even-odd rule. */
function hatching(faces: [Place, Place][], stepMm: number): Shape[] {
  const offsets = faces.flat().map(({ x, y }) => x - y);
  const shapes: Shape[] = [];
  for (let offset = minimum(offsets) + stepMm / Math.E; offset < maximum(offsets); offset += stepMm) {
    const hits = faces
      .flatMap(([a, b]) => {
        const before = a.x - a.y - offset;
        const after = b.x - b.y - offset;
        return before < 0 === after < 0 ? [] : [a.y + ((b.y - a.y) * before) / (before - after)];
      })
      .toSorted((a, b) => a - b)
      .map((y) => ({ x: y + offset, y }));
    for (let i = 1; i < hits.length; i += 2) shapes.push(line('NOTES', hits[i - 1]!, hits[i]!));
  }
  return shapes;
}

/** The feed cut along its axis, mouth to the right, with its diameters and its depths from the aperture. */
export function sectionPart(pieces: RoundPiece[], lettered: RoundPiece[]): Part {
  const points = pieces.flatMap(({ from, to }) => [from, to]);
  const { widthMm: radiusMm, heightMm: lengthMm, bottomMm: backMm } = boundsOf(points.map(([x, y]) => ({ x, y })));
  const scale = SCALES.find((times) => times * Math.max(lengthMm, 2 * radiusMm) <= PAGE_MM) ?? SCALES.at(-1)!;
  const placed = ([r, z]: WallPoint, side = 1): Place => ({ x: scale * z, y: side * scale * r });
  const left = scale * backMm;
  const right = scale * (backMm + lengthMm);
  const top = scale * radiusMm;
  const bothSides = (some: RoundPiece[]): [Place, Place][] =>
    some.flatMap(({ from, to }) => [1, -1].map((side): [Place, Place] => [placed(from, side), placed(to, side)]));

  const across = ordinates(
    points.filter(([r]) => r > 0),
    0,
  );
  const heights = spread(
    across.map((point) => placed(point).y),
    1.2 * EM_MM,
  );
  const diameters = across.flatMap((point, i): Shape[] => {
    const knee = { x: right + EM_MM, y: placed(point).y };
    const end = { x: right + 3 * EM_MM, y: heights[i]! };
    const text = label(
      phrase`Ø ${latheLength(2 * point[0])}`,
      { x: end.x + EM_MM / 3, y: end.y - 0.35 * EM_MM },
      EM_MM,
    );
    return [line('MARK', placed(point), knee), line('MARK', knee, end), { ...text, anchor: 'start' }];
  });
  const along = ordinates(points, 1);
  const columns = spread(
    along.map((point) => placed(point).x),
    1.2 * EM_MM,
  );
  const depths = along.flatMap((point, i): Shape[] => {
    const knee = { x: placed(point).x, y: -top - EM_MM };
    const end = { x: columns[i]!, y: -top - 3 * EM_MM };
    const text = label(
      phrase`${latheLength(-point[1])}`,
      { x: end.x + 0.35 * EM_MM, y: end.y - 2.5 * EM_MM },
      EM_MM,
      90,
    );
    return [line('MARK', placed(point, -1), knee), line('MARK', knee, end), text];
  });
  const letters = lettered.map(({ from, to }, i) => {
    // Beside the sheet: toward the axis for a tube, and ahead of a plate.
    const { x, y } = placed(wallPointBetween(from, to, 0.5));
    const [dx, dy] = [to[0] - from[0], from[1] - to[1]].map((span) => (0.8 * EM_MM * span) / distance(from, to));
    return label(letterOf(i), { x: x + dx!, y: y + dy! - 0.35 * EM_MM }, EM_MM);
  });

  const ratio = scale >= 1 ? `${scale}:1` : `1:${Math.round(1 / scale)}`;
  const frameLeft = left - 2 * EM_MM;
  const frameBottom = -top - 10 * EM_MM;
  const frameRight = Math.max(right + 10 * EM_MM, columns.at(-1)! + 2 * EM_MM, frameLeft + 28 * EM_MM);
  const frameTop = Math.max(top, heights.at(-1)!) + 4 * EM_MM;
  const caption = (text: string, y: number, sizeMm: number): Shape => ({
    ...label(text, { x: left, y }, sizeMm),
    anchor: 'start',
  });
  const shapes = [
    rectangle('NOTES', {
      leftMm: frameLeft,
      bottomMm: frameBottom,
      widthMm: frameRight - frameLeft,
      heightMm: frameTop - frameBottom,
    }),
    ...bothSides(pieces).map(([from, to]) => line('NOTES', from, to)),
    ...hatching(bothSides(pieces.filter(({ face }) => face !== 'sheet')), 0.6 * EM_MM),
    line('MARK', { x: left - EM_MM, y: 0 }, { x: right + EM_MM, y: 0 }),
    ...diameters,
    ...depths,
    ...letters,
    caption(`Section, scale ${ratio}`, frameTop - 2 * EM_MM, 1.2 * EM_MM),
    caption('Diameters, and depths behind the aperture. Not a part to cut.', frameBottom + EM_MM, 0.8 * EM_MM),
  ];
  return { name: 'Section', scale: ratio, shapes };
}
