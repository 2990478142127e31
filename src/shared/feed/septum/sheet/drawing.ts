import { InputError } from '../../../base/errors.ts';
import { bare, joined, mm, phrase, type Length, type Notice } from '../../../base/notice.ts';
import { validate } from '../../../base/validate.ts';
import { isRectangular, kindOf, type FeedGeometry } from '../../kinds.ts';
import { isFlared } from '../../rectangular/shape/geometry.ts';
import { label, rectangle, type Drawing, type NoteSection, type Part } from '../../sheet/drawing.ts';
import { drawingOptionsSchema, plainTitle, type DrawingOptionsInput } from '../../sheet/options.ts';
import { stepCorners } from '../shape/outline.ts';
import { foldedHalves } from './halves.ts';
import { figure, holeMm, letteringMm, type Plan } from './plan.ts';
import { wholeTube } from './tube.ts';

export const CONSTRUCTIONS = ['halves', 'tube'] as const;
export type Construction = (typeof CONSTRUCTIONS)[number];

interface Request extends Plan {
  /** Looking into the mouth, with the steps on the bottom wall. */
  transmit: 'left' | 'right';
  /** Unless given, halves where the guide is square and its wall folds easily. */
  construction?: Construction | undefined;
  warnings: Notice[];
}

/** A wall up to this share of the guide folds easily. */
const FOLDABLE = 1 / 30;

function backPlate(plan: Plan, wallMm: number): Part {
  const sideMm = plan.tube.sizeMm + 2 * wallMm;
  const middle = { x: sideMm / 2, y: sideMm / 2 };
  const sizeMm = letteringMm(plan);
  return {
    name: 'Back wall',
    shapes: [
      rectangle('CUT', { leftMm: 0, bottomMm: 0, widthMm: sideMm, heightMm: sideMm }),
      label(phrase`Back wall, ${figure(plan, sideMm)} square`, middle, sizeMm),
    ],
  };
}

function septumNotes(plan: Plan): NoteSection {
  const size = (lengthMm: number): Length => figure(plan, lengthMm);
  const corners = stepCorners(plan.septum, plan.tube);
  const risers = corners.flatMap(({ x, y }, i) =>
    i % 2
      ? []
      : phrase`At ${size(x)} from the back wall, the height falls from ${bare(size(y))} to ${size(corners[i + 1]!.y)}.`,
  );
  return {
    heading: 'The septum',
    lines: [
      joined([
        phrase`It is designed for ${plan.frequencyMhz} MHz and sheet ${mm(plan.septum.thicknessMm, 3)} thick. Heights are from the inside`,
        'of the bottom wall. Each step is marked with its length × height. Keep the corners square.',
      ]),
      ...risers,
      phrase`Its tip is ${size(plan.aheadMm)} from the front end of the straight guide.`,
    ],
  };
}

function probeNotes(plan: Request): NoteSection {
  const size = (lengthMm: number): Length => figure(plan, lengthMm);
  const { lengthMm, diameterMm, fromBackMm } = plan.septum.probe;
  return {
    heading: 'The probes',
    lines: [
      joined([
        phrase`Each probe is ${size(diameterMm)} across, and reaches ${size(lengthMm)} from the inside of the wall toward the septum.`,
        phrase`Its axis is ${size(fromBackMm)} from the back wall.`,
      ]),
      joined([
        phrase`The ${size(holeMm(plan))} hole makes a 50 Ω air line with the probe. A connector of another size changes the match a little,`,
        phrase`so cut each probe ${size(0.05 * lengthMm)} too long, and trim it while you measure the return loss.`,
      ]),
      `For moonbounce, look into the mouth with the steps standing on the bottom wall. TRANSMIT on the ${plan.transmit} and receive on ` +
        'the other side. After one reflection in the dish, you then send right-hand and receive left-hand. A subreflector exchanges the two.',
    ],
  };
}

/** The drawing of what lies ahead of the septum. A bare square guide has none. */
function restOf(feed: FeedGeometry, options: DrawingOptionsInput, title: string): Drawing & { guideWallMm?: number } {
  if (isRectangular(feed) && !isFlared(feed) && !feed.ring) return { title, parts: [], notes: [], warnings: [] };
  const drawing = kindOf(feed).drawing(feed, options, title);
  // On its own it says that the probe is not drawn.
  const notes = drawing.notes.map(({ heading, lines }) => ({
    heading,
    lines: lines.filter((line) => !(typeof line === 'object' && 'code' in line && line.code === 'probe')),
  }));
  return { ...drawing, notes };
}

/** The septum, its guide and the probes' holes, followed by the rest of the feed. */
export function septumDrawing(
  plan: Request,
  feed: FeedGeometry,
  input: DrawingOptionsInput,
  title: string,
): Drawing & { guideWallMm: number } {
  const options = validate(drawingOptionsSchema, input);
  const rest = restOf(feed, input, plainTitle(title) || 'Septum feed');
  // The feed may fix its own wall: a round one by its sizes, and a horn by the step at its throat.
  const ownMm = feed.kind === 'round' && feed.family !== 'profile' ? feed.sizes.wallMm : 0;
  options.guideWallMm = rest.guideWallMm ?? (ownMm || options.guideWallMm);
  const { tube, septum } = plan;
  if (septum.thicknessMm === 0) throw new InputError("A drawing needs the thickness of the septum's sheet.");
  const isSquare = tube.shape === 'square';
  const { construction = isSquare && options.guideWallMm <= FOLDABLE * tube.sizeMm ? 'halves' : 'tube' } = plan;
  if (construction === 'halves' && !isSquare) throw new InputError('Only a square guide can be folded as two halves.');
  const { parts, lines } = (construction === 'halves' ? foldedHalves : wholeTube)(plan, options);
  if (isSquare) {
    parts.push(backPlate(plan, options.guideWallMm));
    lines.push(
      "The back wall must touch the guide all around, and the septum's back edge too. Solder it, or screw it to angles outside.",
    );
  }
  if (construction === 'halves' && rest.parts.length > 0) {
    lines.push(
      'Where the flare or the ring passes over the guide, cut the flanges and rails away, and solder or tape that part of the seam.',
    );
  }
  return {
    title: rest.title,
    guideWallMm: options.guideWallMm,
    parts: [...parts, ...rest.parts],
    notes: [
      septumNotes(plan),
      { heading: 'The guide', lines: [...lines, ...plan.warnings] },
      probeNotes(plan),
      ...rest.notes,
    ],
    warnings: [...plan.warnings, ...rest.warnings],
  };
}
