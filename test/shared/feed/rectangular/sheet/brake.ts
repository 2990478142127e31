// A bending brake for tests. It knows nothing of horns and imports nothing from the product:
// it cuts an outline along its fold lines and rolls each piece around the bend's radius.

/** A file gives its points to a micron. */
const ROUNDING_MM = 0.002;

export const minus = (a, b) => a.map((value, i) => value - b[i]);
export const dot = (a, b) => a.reduce((total, value, i) => total + value * b[i], 0);
export const norm = (a) => Math.hypot(...a);

export function distanceToSegment(point, a, b) {
  const along = minus(b, a);
  const fraction = Math.min(1, Math.max(0, dot(minus(point, a), along) / (dot(along, along) || 1)));
  return norm(minus(point, a).map((value, i) => value - fraction * along[i]));
}

export const edgesOf = (points) => points.map((point, i) => [point, points[(i + 1) % points.length]]);

/** The two pieces on either side of a fold, or null if its ends are not both on this piece's edge. */
function split(piece, { from, to }) {
  let points = piece;
  for (const end of [from, to]) {
    const distances = edgesOf(points).map(([a, b]) => distanceToSegment(end, a, b));
    if (Math.min(...distances) > ROUNDING_MM) return null;
    points = points.toSpliced(distances.indexOf(Math.min(...distances)) + 1, 0, end);
  }
  const [first, last] = [points.indexOf(from), points.indexOf(to)].sort((a, b) => a - b);
  return [points.slice(first, last + 1), [...points.slice(last), ...points.slice(0, first + 1)]];
}

/** Where a point beyond the fold goes. The marked face is z = 0, and the metal lies below it. */
function roll({ from, to, angleDeg }, piece, { thicknessMm, bendRadiusMm, kFactor }) {
  const along = minus(to, from).map((value) => value / norm(minus(to, from)));
  const left = [-along[1], along[0]];
  const side = Math.sign(piece.reduce((total, point) => total + dot(minus(point, from), left), 0));
  const across = left.map((value) => value * side);
  const angle = (angleDeg * Math.PI) / 180;
  const halfArc = (Math.abs(angle) * (bendRadiusMm + kFactor * thicknessMm)) / 2;
  const axisZ = angle > 0 ? bendRadiusMm : -thicknessMm - bendRadiusMm;
  return ([x, y, z]) => {
    const u = dot(minus([x, y], from), across);
    const bentU = (u - halfArc) * Math.cos(angle) - (z - axisZ) * Math.sin(angle) - halfArc;
    const bentZ = (u - halfArc) * Math.sin(angle) + (z - axisZ) * Math.cos(angle) + axisZ;
    return [x + (bentU - u) * across[0], y + (bentU - u) * across[1], bentZ];
  };
}

/** Each flat piece in space: the folds that bound it, its cut corners on the marked face, and that face's normal. */
export function foldSheet({ outline, folds }, metal) {
  let pieces = [outline];
  for (const fold of folds) {
    const count = pieces.length;
    pieces = pieces.flatMap((piece) => split(piece, fold) ?? [piece]);
    if (pieces.length !== count + 1) throw new Error(`Fold ${fold.step} does not run from edge to edge.`);
  }
  const faces = [];
  const visit = (piece, place, arrivedBy) => {
    const own = folds.filter((fold) => piece.includes(fold.from));
    faces.push({
      steps: own.map((fold) => fold.step),
      corners: outline
        .filter((corner) => piece.some((point) => norm(minus(point, corner)) < ROUNDING_MM))
        .map((point) => place([...point, 0])),
      normal: minus(place([0, 0, 1]), place([0, 0, 0])),
    });
    for (const fold of own.filter((other) => other !== arrivedBy)) {
      const next = pieces.find((other) => other !== piece && other.includes(fold.from));
      const bend = roll(fold, next, metal);
      visit(next, (point) => place(bend(point)), fold);
    }
  };
  visit(pieces[0], (point) => point, null);
  return faces;
}

/** The least distance between two edges that do not share a corner: zero where they touch or cross. */
export function narrowestGapMm(outline) {
  const edges = edgesOf(outline);
  const cross = (a, b) => a[0] * b[1] - a[1] * b[0];
  const gap = ([a, b], [c, d]) => {
    const turn = cross(minus(b, a), minus(d, c));
    const meeting = [cross(minus(c, a), minus(d, c)) / turn, cross(minus(c, a), minus(b, a)) / turn];
    if (Math.abs(turn) > 1e-6 && meeting.every((fraction) => fraction >= 0 && fraction <= 1)) return 0;
    return Math.min(...[a, b].map((p) => distanceToSegment(p, c, d)), ...[c, d].map((p) => distanceToSegment(p, a, b)));
  };
  return Math.min(...edges.flatMap((edge, i) => edges.slice(i + 2, i === 0 ? -1 : undefined).map((e) => gap(edge, e))));
}
