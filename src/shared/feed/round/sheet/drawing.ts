import { bare, joined, mm, notice, phrase, type Phrase } from '../../../base/notice.ts';
import { rounded } from '../../../base/text.ts';
import { validate } from '../../../base/validate.ts';
import { maximum, minimum } from '../../../numerics/statistics.ts';
import { toDegrees } from '../../../numerics/units.ts';
import type { Drawing, NoteSection } from '../../sheet/drawing.ts';
import { drawingOptionsSchema, plainTitle, type DrawingOptionsInput } from '../../sheet/options.ts';
import { FAMILIES, profileOf, thickSheetsOf, type RoundGeometry } from '../families/geometry.ts';
import { shapeOfProfile } from '../profile/body.ts';
import { developments, type RoundMetal } from './developments.ts';
import { isFlat, isTube, latheLength, piecesOf, type RoundPiece } from './pieces.ts';
import { sectionPart } from './section.ts';

/** A wall of more pieces than this is a curve, to be spun or turned. */
const MOST_SHEETS = 20;
/** Thicker than this share of the guide's diameter, metal cannot be rolled, and a thin wall is a poor model of it. */
const ROLLABLE = 1 / 25;
const THIN = 1 / 100;

const SEAMS =
  'Roll each strip or sector until its end reaches the dotted line, with the tab OUTSIDE, and check that it is round. ' +
  'Tubes and cones meet edge to edge. Solder every joint all around, or rivet it and cover it with conductive tape.';

function turningRow(piece: RoundPiece): Phrase {
  const { from, to } = piece;
  const depths = phrase`depth ${bare(latheLength(-to[1]))} to ${latheLength(-from[1])}`;
  if (isTube(piece)) return phrase`Ø ${latheLength(2 * from[0])}, ${depths}`;
  const angleDeg = toDegrees(Math.atan2(Math.abs(to[0] - from[0]), to[1] - from[1]));
  return phrase`Ø ${latheLength(2 * to[0])} to Ø ${latheLength(2 * from[0])}, ${depths}, a taper of ${rounded(angleDeg, 2)}° to the axis`;
}

/** Each round face from the mouth backward, as a lathe meets them. The flat faces lie between them. */
function turningTable(pieces: RoundPiece[]): NoteSection {
  const points = pieces.flatMap(({ from, to }) => [from, to]);
  const zs = points.map((point) => point[1]);
  const round = pieces.filter((piece) => !isFlat(piece)).toSorted((p, q) => q.to[1] - p.to[1] || p.to[0] - q.to[0]);
  const rows = (face: RoundPiece['face'], name: string): Phrase[] =>
    round.filter((piece) => piece.face === face).map((piece, i) => phrase`${name} ${i + 1}: ${turningRow(piece)}.`);
  const lines = [
    joined([
      phrase`The feed is Ø ${latheLength(2 * maximum(points.map((point) => point[0])))} and ${latheLength(maximum(zs) - minimum(zs))} long.`,
      'Depths are measured backward from the aperture.',
    ]),
    ...rows('bore', 'Bore'),
    ...rows('sheet', 'Inside of wall'),
    ...rows('outside', 'Outside'),
  ];
  return { heading: 'Turning table', lines };
}

/** A section, the flat parts of whatever can be made from sheet, and a table for the lathe. */
export function roundDrawing(geometry: RoundGeometry, input: DrawingOptionsInput = {}, title = ''): Drawing {
  const options = validate(drawingOptionsSchema, input);
  const body = shapeOfProfile(profileOf(geometry));
  const pieces = piecesOf(body);
  const guideMm = 2 * body.guide.backRadiusMm;
  const thick = thickSheetsOf(geometry);
  const isRolled = thick !== null && thick.wallMm <= ROLLABLE * guideMm;
  const thin = (isRolled ? piecesOf(shapeOfProfile(thick)) : pieces).filter(({ face }) => face === 'sheet');
  const sheets = thin.length > MOST_SHEETS ? [] : thin;
  const isGuide = (piece: RoundPiece): boolean => isTube(piece) && Math.abs(2 * piece.from[0] - guideMm) < 0.01;
  const metal: RoundMetal = {
    thicknessOf: (piece) => thick?.wallMm ?? (isGuide(piece) ? options.guideWallMm : options.thicknessMm),
    clearanceMm: options.clearanceMm,
    seamMm: options.seamMm ?? Math.max(2, Math.round(guideMm / 15)),
  };
  const flat = developments(sheets, metal);

  const warnings = [...body.warnings];
  const thickestMm = maximum([0, ...thin.map(metal.thicknessOf)]);
  if (!thick && thickestMm > THIN * guideMm) {
    const remedy =
      geometry.family === 'profile' ? 'Draw both faces of each wall in the profile' : "Set the feed's wall thickness";
    warnings.push(
      notice(
        'thin-walls',
        joined([
          phrase`The prediction is for walls of no thickness, and ${mm(thickestMm, 3)} is enough to change this feed's pattern.`,
          `${remedy}, and predict again before you cut.`,
        ]),
      ),
    );
  }
  const walls = thick
    ? phrase`All walls are ${mm(thick.wallMm, 3)} thick.`
    : phrase`The guide's wall is ${mm(options.guideWallMm, 3)} thick, and all other sheet ${mm(options.thicknessMm, 3)}.`;
  const before = [
    ...(flat.length > 0
      ? [phrase`${walls} If your metal differs, draw again. Cut only the solid outlines of the lettered parts.`]
      : []),
    notice('probe', 'The probe and its connector are not drawn.'),
    ...warnings,
  ];
  const notes = [
    { heading: 'Before you cut', lines: before },
    ...(flat.length > 0 ? [{ heading: 'From sheet or tube', lines: [...flat.map(({ note }) => note), SEAMS] }] : []),
    turningTable(pieces),
  ];
  const name = geometry.family === 'profile' ? 'Round feed' : FAMILIES[geometry.family].name;
  return {
    title: plainTitle(title) || name,
    parts: [sectionPart(pieces, sheets), ...flat.map(({ part }) => part)],
    notes,
    warnings,
  };
}
