// A helix as it is wound, and the paper template to wind it on.
import { mm, notice, phrase, type Phrase } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { cross } from '../../numerics/space.ts';
import type { Hand } from '../../pattern/far-field.ts';
import { label, line, rectangle, type NoteSection, type Part } from '../sheet/drawing.ts';
import { buildableMetal, type SizedWires } from './geometry.ts';

export interface Coil {
  turns: number;
  /** To the wire's center. */
  diameterMm: number;
  pitchMm: number;
  wireMm: number;
  /** From the sheet to the center of the wire, where the turns start. */
  gapMm: number;
  /** Of the winding, as of a screw. */
  hand: Hand;
  /** It is fed on its axis, through an arm. */
  isBackfire: boolean;
}

export const PLASTIC = notice(
  'plastic',
  'Plastic, such as a former, tunes a helix lower, and the model leaves it out. Use little, and measure the match with it in place.',
);

const PAPER_MM = 0.1;

/** Null for a feed that is no helix. The hand is read from the modeled wire. */
export function coilOf(geometry: SizedWires): Coil | null {
  if (!geometry.family.includes('helix')) return null;
  const { fromMm, toMm } = buildableMetal(geometry).wires.at(-1)!;
  const { turns = 0, diameterMm = 0, pitchMm = 0, wireMm = 0, gapMm = 0 } = geometry.sizes;
  const hand = cross(fromMm, toMm)[2] * (toMm[2] - fromMm[2]) > 0 ? 'right' : 'left';
  return { turns, diameterMm, pitchMm, wireMm, gapMm, hand, isBackfire: geometry.family === 'backfire-helix' };
}

/** Seen from outside with its axis upright, a right-handed helix climbs to the right. */
export function windingTemplate({ turns, diameterMm, pitchMm, wireMm, gapMm, hand, isBackfire }: Coil): Part {
  const aroundMm = Math.PI * (diameterMm - wireMm);
  const tabMm = aroundMm / 12;
  const emMm = Math.min(4, aroundMm / 28, pitchMm / 4);
  const heightMm = gapMm + turns * pitchMm + 4 * emMm;
  const at = (turn: number, share: number) => ({
    x: aroundMm * (hand === 'right' ? share : 1 - share),
    y: gapMm + (turn + share) * pitchMm,
  });
  const path = Array.from({ length: Math.ceil(turns) }, (_, turn) =>
    line('NOTES', at(turn, 0), at(turn, Math.min(1, turns - turn))),
  );
  const shapes = [
    // It is paper, so it stays off the layer that a shop cuts.
    rectangle('NOTES', { leftMm: 0, bottomMm: 0, widthMm: aroundMm + tabMm, heightMm }),
    line('MARK', { x: aroundMm, y: 0 }, { x: aroundMm, y: heightMm }),
    ...path,
    label(`Paper template: ${hand}-handed, print outside`, { x: aroundMm / 2, y: heightMm - 2 * emMm }, emMm),
    label(`${isBackfire ? 'Disc' : 'Reflector'} at this edge`, { x: aroundMm / 2, y: emMm / 2 }, emMm),
  ];
  return { name: 'Winding template', shapes };
}

export function coilWire({ turns, diameterMm, pitchMm, wireMm, gapMm, isBackfire }: Coil): Phrase[] {
  const woundMm = turns * Math.hypot(Math.PI * diameterMm, pitchMm);
  const armMm = isBackfire ? diameterMm / 2 : 0;
  const lead = isBackfire
    ? phrase`${mm(gapMm, 1)} along the axis from the disc, ${mm(armMm, 1)} straight outward,`
    : phrase`${mm(gapMm, 1)} straight up from the reflector,`;
  return [
    phrase`Helix: ${mm(gapMm + armMm + woundMm, 1)} of Ø ${mm(wireMm, 2)} wire. That is ${lead} and ${mm(woundMm, 1)} in the turns.`,
    "The connector's pin counts toward the first stretch. Cut the wire long, and trim it after winding.",
  ];
}

export function windingNotes({ turns, diameterMm, pitchMm, wireMm, hand, isBackfire }: Coil, beam: Hand): NoteSection {
  const seat = isBackfire
    ? 'Its foot lies against the straight arm, and a plastic rod in its bore can hold it.'
    : 'It stands on the reflector, held by a plastic screw through its bore. Drill for that at the center mark.';
  return {
    heading: 'Winding',
    lines: [
      `Wind ${rounded(turns, 2)} turns ${hand}-handed, ${hand === 'right' ? 'as' : 'opposite to'} the thread of an ordinary screw. After the dish, the beam is then ${beam}-hand.`,
      phrase`Wrap the template around a tube of Ø ${mm(diameterMm - wireMm - 2 * PAPER_MM, 1)}, with the print OUTSIDE and its edge on the dotted line. Wind the wire along the slanted lines.`,
      phrase`Wire springs open, so check the finished helix: Ø ${mm(diameterMm + wireMm, 1)} outside, and ${mm(pitchMm, 1)} from turn to turn.`,
      `The former, an STL file, prints upright without supports. Screw the wound helix into its notches, with the start at its foot. ${seat}`,
    ],
  };
}
