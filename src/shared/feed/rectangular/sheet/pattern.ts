import { InputError } from '../../../base/errors.ts';
import { crossesItself, type Point } from '../../../numerics/plane.ts';
import { toDegrees } from '../../../numerics/units.ts';
import type { Flare } from './flare.ts';
import { fanOut, flangeTab, flatSide, midline, type SheetLine } from './panel.ts';
import { seamInsetsMm, seamTab } from './seam.ts';

export interface Fold {
  /** Its place in the order of folding, from 1. */
  step: number;
  name: string;
  /** The middle of the bend. Its wall lies to the left, going from the first point to the second. */
  line: SheetLine;
  /** From flat; positive is up. */
  angleDeg: number;
}

/** A wall between the lines drawn at its sides, each from throat to mouth. */
export interface DrawnWall {
  name: string;
  left: SheetLine;
  right: SheetLine;
}

/** The horn's blank, seen from the face that becomes its inside. */
export interface FlatPattern {
  outline: Point[];
  folds: Fold[];
  walls: DrawnWall[];
  holes: Point[];
}

const NAMES = 'ABCD';
/** The corner to the right of each wall. Working from the ends inward leaves the sheet open until the last of them. */
const CORNER_STEPS = [2, 4, 3, 1];

export function flatPattern(flare: Flare): FlatPattern {
  const { corner } = flare;
  const seamInsets = seamInsetsMm(flare);
  const panels = fanOut(flare);
  const flats = panels.map((panel, i) => {
    const left = flatSide(panel.wall, panel.left, i === 0 ? seamInsets.wallA : corner.setbackMm);
    const right = flatSide(panel.wall, panel.right, i === 3 ? seamInsets.wallD : corner.setbackMm);
    return { left, right, flange: flangeTab(panel, [left[0], right[0]], flare.flangeMm) };
  });
  const seam = seamTab(flare, panels[3]!.right);

  const outline = [
    ...flats.flatMap(({ left, right }) => [left[1], right[1]]),
    seam.root[1],
    seam.tip[1],
    seam.tip[0],
    seam.root[0],
    ...flats.toReversed().flatMap(({ left, right, flange }) => [right[0], flange.tip[1], flange.tip[0], left[0]]),
  ];
  if (crossesItself(outline)) {
    throw new InputError('The flat pattern would overlap itself. Shorten flange or seam, or lengthen the flare.');
  }

  const corners = flats.map(({ right }, i) => midline(right, flats[i + 1]?.left ?? seam.root));
  const folds = flats.flatMap(({ flange }, i): Fold[] => [
    {
      step: CORNER_STEPS[i]!,
      name: i === 3 ? 'seam tab' : `corner ${NAMES[i]}-${NAMES[i + 1]}`,
      line: corners[i]!,
      angleDeg: toDegrees(corner.angleRad),
    },
    {
      step: 5 + i,
      name: `flange ${NAMES[i]}`,
      line: flange.fold,
      angleDeg: toDegrees(panels[i]!.wall.flangeBend.angleRad),
    },
  ]);
  return {
    outline,
    folds: folds.toSorted((a, b) => a.step - b.step),
    walls: flats.map(({ left }, i) => ({ name: NAMES[i]!, left: corners[i - 1] ?? left, right: corners[i]! })),
    holes: seam.holes,
  };
}
