import { bare, joined, mm, notice, phrase, type Phrase } from '../../../base/notice.ts';
import { boundsOf, distanceMm } from '../../../numerics/plane.ts';
import type { NoteSection } from '../../sheet/drawing.ts';
import type { DrawingOptions } from '../../sheet/options.ts';
import { guideSides, hasSquareGuide, type HornGeometry, type Sides } from '../shape/geometry.ts';
import { flangeInsideMm, guideOutsideMm, type Flare } from './flare.ts';
import { foldInstruction } from './parts.ts';
import type { DrawnWall, FlatPattern, Fold } from './pattern.ts';
import type { RingCuts } from './ring.ts';
import { HOLE_DIAMETER_MM } from './seam.ts';

const sides = ([hMm, eMm]: Sides): Phrase => (hMm === eMm ? mm(hMm, 2) : phrase`${bare(mm(hMm, 2))} × ${mm(eMm, 2)}`);

export function fitNotes(geometry: HornGeometry, options: DrawingOptions): NoteSection {
  return {
    heading: 'Before you cut',
    lines: [
      joined([
        phrase`Measure the guide: it must be ${sides(guideOutsideMm(geometry, options))} across the OUTSIDE`,
        phrase`(${sides(guideSides(geometry))} inside, ${mm(options.guideWallMm, 2)} walls), with no rivet or lip in the way.`,
        'If it differs, draw again with its true wall thickness.',
      ]),
      phrase`The sheet is ${mm(options.thicknessMm, 3)} thick. Cut only the solid outlines, never a numbered line.`,
    ],
  };
}

function wallLine({ name, left, right }: DrawnWall): Phrase {
  return joined([
    phrase`Wall ${name}: mouth ${mm(distanceMm(left[1], right[1]))}, throat ${mm(distanceMm(left[0], right[0]))},`,
    phrase`left ${mm(distanceMm(...left))}, right ${mm(distanceMm(...right))},`,
    phrase`lower left to upper right ${mm(distanceMm(left[0], right[1]))}.`,
  ]);
}

const steps = (folds: Fold[]): string =>
  `${folds.map((fold) => `${fold.step}: ${fold.name}, ${foldInstruction(fold)}`).join('. ')}.`;

export function hornNotes(geometry: HornGeometry, flare: Flare, pattern: FlatPattern): NoteSection[] {
  const { apertureHMm, apertureEMm, flareLengthMm } = geometry;
  const blank = boundsOf(pattern.outline);
  const size = [
    joined([
      phrase`Blank: ${bare(mm(Math.ceil(blank.widthMm)))} × ${mm(Math.ceil(blank.heightMm))}.`,
      phrase`Finished inside: mouth ${bare(mm(apertureHMm, 1))} × ${mm(apertureEMm, 1)}, ${mm(flareLengthMm, 1)} along the axis from`,
      phrase`the guide's end; flange ${sides(flangeInsideMm(flare))}${hasSquareGuide(geometry) ? ' square' : ''} and ${mm(flare.flangeMm, 1)} long.`,
    ]),
    'To check the marked sheet, measure between the ends of the lines at the sides of each wall:',
    ...pattern.walls.map(wallLine),
  ];
  const folding = [
    'The marked face is the INSIDE. Lay it up. UP (dashed) folds toward you, DOWN (dash-dot) away. Angles are from flat.',
    joined([
      `Each line is the middle of its bend. The bends are allowed for with an inside radius of`,
      phrase`${mm(flare.bendRadiusMm, 2)} and K = ${flare.kFactor}; a corner's curve begins`,
      phrase`${mm(flare.corner.allowanceMm / 2, 1)} before its line. Try a scrap first. Draw the lines with a pen: a scribed bend cracks.`,
    ]),
    steps(pattern.folds.slice(0, 4)),
    'Fold 4 closes the horn: make it over a bar that overhangs the bench, and spring the seam tab to the outside of wall A.',
    steps(pattern.folds.slice(4)),
    'Bend the flange tabs last, between two blocks or with seaming pliers, until they are parallel to the axis.',
  ];
  const fastening =
    pattern.holes.length > 0
      ? phrase`Drill wall A through the tab's ${pattern.holes.length} holes of ${mm(HOLE_DIAMETER_MM, 1)}, and rivet with the flat heads inside.`
      : 'The tab is too small for rivets: solder it, or cover the seam with conductive tape.';
  const assembly = [
    joined([
      phrase`Clamp the ${mm(flare.seamMm, 1)} seam tab on the OUTSIDE of wall A, with the horn on the guide and both inside`,
      phrase`diagonals of the mouth equal (${mm(Math.hypot(apertureHMm, apertureEMm))} to sharp corners). ${fastening}`,
    ]),
    joined([
      "Slide the flange over the guide until the guide's end is level with folds 5 to 8. That end leaves a step of",
      phrase`${mm(flare.stepMm, 2)} inside, and the guide closes the notches between the tabs.`,
    ]),
    'Pull all four tabs tight with a band clamp over flat bars, bare metal on bare metal. No screw may reach into the guide.',
  ];
  if (apertureHMm !== apertureEMm || !hasSquareGuide(geometry)) {
    assembly.push(
      notice(
        'probe',
        phrase`Walls A and C span the ${mm(apertureHMm, 1)} H-plane aperture. With linear polarization the probe points at one of them.`,
      ),
    );
  }
  return [
    { heading: 'Horn', lines: size },
    { heading: 'Fold in this order', lines: folding },
    { heading: 'Assemble', lines: assembly },
  ];
}

export function ringNotes(cuts: RingCuts, flare: Flare | null): NoteSection {
  const lines = [
    joined([
      phrase`Plate: a disc of ${mm(cuts.plateDiameterMm, 1)} with a central hole of ${bare(mm(cuts.holeHMm, 1))} × ${mm(cuts.holeEMm, 1)}`,
      phrase`(H × E). Slide it onto the ${cuts.seat} until its front face is ${mm(cuts.plateBehindMm, 1)} behind the aperture.`,
    ]),
    joined([
      phrase`Rim: a strip of ${bare(mm(cuts.rimLengthMm, 1))} × ${mm(cuts.rimWidthMm, 1)}. Roll it around the plate's edge, flush with`,
      phrase`the plate's back and open toward the dish; the ends overlap by ${mm(cuts.rimOverlapMm, 1)}, to the dotted line.`,
    ]),
    'Join rim to plate and plate to feed all around: solder, or use small brackets behind the plate and conductive tape.',
  ];
  if (!flare) lines.unshift('A bare guide has nothing to fold: only the ring is drawn.');
  if (flare && cuts.seat === 'flare') {
    lines.push(
      joined([
        phrase`Put the plate on from behind before the horn goes on the guide. File its hole ${mm(flare.thicknessMm, 1)} wider`,
        phrase`along wall A for the seam tab, over about ${mm(flare.seamMm + flare.bendRadiusMm, 0)} from the corner, and clear of any rivet.`,
      ]),
    );
  }
  return { heading: 'Choke ring', lines };
}
