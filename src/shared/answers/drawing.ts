import { InputError } from '../base/errors.ts';
import type { LengthUnits } from '../base/length-units.ts';
import { give, mm, notice, phrase, type Notice } from '../base/notice.ts';
import { sheetOf, type Sheet } from '../drawing/feed-drawing.ts';
import { isRectangular, kindOf, type FeedGeometry } from '../feed/kinds.ts';
import { hornDrawing, type HornDrawing } from '../feed/rectangular/sheet/drawing.ts';
import type { Construction } from '../feed/septum/sheet/drawing.ts';
import { partBounds, type Drawing } from '../feed/sheet/drawing.ts';
import { drawingOptionsSchema, type DrawingOptionsInput } from '../feed/sheet/options.ts';
import type { GivenFeed } from './equipment.ts';
import { septumSolver } from './septum.ts';

export interface DrawingQuestion extends DrawingOptionsInput {
  /** Only a septum needs the frequency. */
  feed: Pick<GivenFeed, 'geometry'> & Partial<GivenFeed>;
  /** Default: the feed's name. */
  title?: string;
  /** Of the drawing's words and its scale bar. Its shapes are always in mm. Default: metric. */
  units?: LengthUnits;
  /** Of a septum's square guide. By default it is folded where its wall is thin enough. */
  construction?: Construction;
}

export interface DrawingAnswer {
  parts: { name: Sheet['parts'][number]['name']; widthMm: number; heightMm: number }[];
  /** Where a flare slips over its guide. `insideMm` is across the H-plane. */
  flange: { insideMm: number; insideEMm: number; lengthMm: number; stepMm: number } | null;
  ring: HornDrawing['ring'];
  notes: Sheet['notes'];
  warnings: Notice[];
  /** What the files are made from. It is no part of the command's JSON, nor of the library. */
  sheet: Sheet;
}

/** A round feed with thick walls has their thickness among its sizes. */
export const hasOwnWall = (geometry: FeedGeometry): boolean =>
  geometry.kind === 'round' && geometry.family !== 'profile' && (geometry.sizes.wallMm ?? 0) > 0;

function partsOf(question: DrawingQuestion): Drawing & Partial<HornDrawing> {
  const { feed, title = feed.name ?? '', units: _, construction, ...options } = question;
  const { geometry, septum, frequencyMhz } = feed;
  if (septum) {
    if (frequencyMhz === undefined) throw new InputError("A septum's drawing needs its frequency.");
    return septumSolver().drawing(septum, geometry, frequencyMhz, { ...options, construction }, title);
  }
  if (isRectangular(geometry)) return hornDrawing(geometry, options, title);
  return kindOf(geometry).drawing(geometry, options, title);
}

function wallWarnings({ feed, guideWallMm }: DrawingQuestion, takenMm: number | undefined): Notice[] {
  if (guideWallMm !== undefined || hasOwnWall(feed.geometry) || feed.geometry.kind === 'wire') return [];
  const wall = mm(takenMm ?? drawingOptionsSchema.parse({}).guideWallMm, 2);
  const text = phrase`The guide's wall is taken as ${wall}. It decides how the parts fit, so measure it before cutting.`;
  return [notice('wall-assumed', text, phrase`Then ${give('guideWallMm')}.`)];
}

/** What do I cut? Every part of a feed of any kind, with its septum if it has one. */
export function drawFeed(question: DrawingQuestion): DrawingAnswer {
  const drawing = partsOf(question);
  const sheet = sheetOf(drawing, question.feed, question.units);
  const { flare } = drawing;
  return {
    parts: sheet.parts.map((part) => {
      const { widthMm, heightMm } = partBounds(part);
      return { name: part.name, widthMm, heightMm };
    }),
    flange: flare
      ? {
          insideMm: flare.wallH.throatMm,
          insideEMm: flare.wallE.throatMm,
          lengthMm: flare.flangeMm,
          stepMm: flare.stepMm,
        }
      : null,
    ring: drawing.ring ?? null,
    notes: sheet.notes,
    warnings: [...drawing.warnings, ...wallWarnings(question, drawing.guideWallMm)],
    sheet,
  };
}
