import { distanceToSegment, dot, foldSheet, minus, norm } from './brake.ts';

export const horn = (guideMm, apertureHMm, apertureEMm, flareLengthMm, ring = null) => ({
  guideMm,
  guideLengthMm: 400,
  apertureHMm,
  apertureEMm,
  flareLengthMm,
  ring,
});
export const XE1XA = horn(150, 194, 194, 125);

/** Reads a sheet as its builder does: each fold's step, direction and angle come from the label beside it. */
export function readSheet(outline, lines, texts) {
  const folds = texts.flatMap(({ text, at }) => {
    const match = /^(\d): (?:(UP|DOWN) ([\d.]+)°|leave flat)$/.exec(text);
    if (!match) return [];
    const [line] = lines.toSorted((a, b) => distanceToSegment(at, a.from, a.to) - distanceToSegment(at, b.from, b.to));
    if (match[2] && line.layer !== `FOLD_${match[2]}`) throw new Error(`"${text}" is beside a ${line.layer} line.`);
    return [{ ...line, step: Number(match[1]), angleDeg: Number(match[3] ?? 0) * (match[2] === 'UP' ? 1 : -1) }];
  });
  return { outline, folds };
}

export function sheetOf({ parts: [{ shapes }] }) {
  const pair = ({ x, y }) => [x, y];
  const all = (kind) => shapes.filter((shape) => shape.kind === kind);
  return readSheet(
    all('outline')[0].points.map(pair),
    all('line').map(({ layer, from, to }) => ({ layer, from: pair(from), to: pair(to) })),
    all('text').map(({ text, at }) => ({ text, at: pair(at) })),
  );
}

/** Folds the sheet and measures it. Each figure is a list, with one entry for every place it can be measured. */
export function measureHorn(sheet, metal) {
  const faces = foldSheet(sheet, metal);
  const tabAt = (step) => faces.find(({ steps }) => steps.length === 1 && steps[0] === step);
  const flanges = [5, 6, 7, 8].map(tabAt);
  const walls = [5, 6, 7, 8].map((step) => faces.find(({ steps }) => steps.length > 1 && steps.includes(step)));
  const above = (face, point) => dot(minus(point, face.corners[0]), face.normal);

  const [a, b] = flanges.map((flange) => flange.normal);
  const square = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
  const outward = Math.sign(dot(square, minus(walls[0].corners[0], flanges[0].corners[0])));
  const height = (point) => dot(point, square) * outward;
  const byHeight = (face) => face.corners.toSorted((p, q) => height(p) - height(q));
  const mouths = walls.map((wall) => byHeight(wall).slice(2));
  const roots = walls.map((wall) => byHeight(wall).slice(0, 2));

  const across = (i) => mouths[i].flatMap((p) => mouths[i + 2].map((q) => dot(minus(q, p), flanges[i].normal)));
  // The throat is where the wall's plane meets the flange's. A wall parallel to its flange has no bend to set back from.
  const throats = walls.map((_, i) => {
    const [root, mouth] = [roots[i][0], mouths[i][0]].map((p) => [above(flanges[i], p), height(p)]);
    const slope = (mouth[0] - root[0]) / (mouth[1] - root[1]);
    return root[1] - (Math.abs(slope) > 1e-6 ? root[0] / slope : 0);
  });
  const inside = (i) => flanges[(i + 2) % 4].corners.map((point) => above(flanges[i], point));
  const seam = tabAt(1).corners;
  return {
    apertureHMm: across(1),
    apertureEMm: across(0),
    flareLengthMm: mouths.flat().flatMap((point) => throats.map((throat) => height(point) - throat)),
    flangeInsideMm: [1, 3].flatMap(inside),
    flangeInsideEMm: [0, 2].flatMap(inside),
    flangeMm: flanges.flatMap((flange, i) =>
      byHeight(flange)
        .slice(0, 2)
        .map((point) => throats[i] - height(point)),
    ),
    offCenterMm: [0, 1].map((i) => (above(flanges[i], mouths[i][0]) - above(flanges[i + 2], mouths[i + 2][0])) / 2),
    skewMm: [dot(a, b) * norm(minus(...mouths[0]))],
    seamOutsideWallMm: seam.map((point) => -above(walls[0], point)),
    seamOverhangMm: seam.map((point) => {
      const onWall = point.map((value, i) => value - above(walls[0], point) * walls[0].normal[i]);
      return Math.max(0, height(onWall) - height(mouths[0][0]), height(roots[0][0]) - height(onWall));
    }),
    // Wall A's free edge should reach the start of the tab's flat part, which lies one thickness below it.
    seamGapMm: [
      Math.min(...seam.flatMap((p) => roots[0].flatMap((r) => mouths[0].map((m) => distanceToSegment(p, r, m))))),
    ],
  };
}

/** The worst error of every figure, against what was asked for. */
export function foldingErrorsMm(sheet, geometry, made) {
  const wanted = {
    ...geometry,
    flangeInsideMm: geometry.guideMm + 2 * made.guideWallMm + made.clearanceMm,
    flangeInsideEMm: (geometry.guideEMm ?? geometry.guideMm) + 2 * made.guideWallMm + made.clearanceMm,
    flangeMm: made.flangeMm,
    offCenterMm: 0,
    skewMm: 0,
    seamOutsideWallMm: made.thicknessMm,
    seamOverhangMm: 0,
    seamGapMm: made.thicknessMm,
  };
  return Object.fromEntries(
    Object.entries(measureHorn(sheet, made)).map(([name, values]) => [
      name,
      Math.max(...values.map((value) => Math.abs(value - wanted[name]))),
    ]),
  );
}

export const beyond = (errorsMm, limitMm) => Object.entries(errorsMm).filter(([, errorMm]) => !(errorMm <= limitMm));

export const DEFAULT_BUILD = {
  thicknessMm: 0.813,
  bendRadiusMm: 0.813,
  kFactor: 0.4,
  guideWallMm: 1.5,
  clearanceMm: 0.2,
  flangeMm: 25,
};
