// What a builder does at a feed point: the hand, and the match to 50 Ω.
import { mm, notice, phrase, type Notice, type Phrase } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { argumentRad, squaredSize, type Complex } from '../../numerics/complex.ts';
import { wavelengthMm } from '../../numerics/units.ts';
import type { FeedPoint } from '../kind/kind.ts';
import { otherHand, WIRE_FAMILIES } from './families.ts';
import type { WireGeometry } from './geometry.ts';
import { CABLE_OHM, reflectionOnCable } from './solver/solver.ts';

/** A return loss of 15 dB. */
const MATCHED = 0.178;
/** What can be made as a wire over a sheet, or as a rod in a tube. */
const BUILDABLE_OHM = [20, 200] as const;

export interface LineSection {
  ohms: number;
  wavelengths: number;
}

const inHalfTurn = (angleRad: number): number => (angleRad + 2 * Math.PI) % Math.PI;

/** Lines that match a load to the cable, from the load onward: one where that can be built (Pozar, chapter 5), or else two. */
export function matchingLines(load: Complex): LineSection[] {
  const { re, im } = load;
  const ohms = Math.sqrt((CABLE_OHM * (re * (CABLE_OHM - re) - im * im)) / (CABLE_OHM - re));
  if (ohms >= BUILDABLE_OHM[0] && ohms <= BUILDABLE_OHM[1]) {
    return [{ ohms, wavelengths: inHalfTurn(Math.atan2(ohms * (CABLE_OHM - re), CABLE_OHM * im)) / (2 * Math.PI) }];
  }
  // Along the cable to where the voltage peaks, and the impedance is real.
  const reflection = reflectionOnCable(load);
  const size = Math.sqrt(squaredSize(reflection));
  return [
    { ohms: CABLE_OHM, wavelengths: inHalfTurn(argumentRad(reflection) / 2) / (2 * Math.PI) },
    { ohms: CABLE_OHM * Math.sqrt((1 + size) / (1 - size)), wavelengths: 0.25 },
  ];
}

function matchAdvice(load: Complex, frequencyMhz: number): Phrase {
  if (squaredSize(reflectionOnCable(load)) <= MATCHED ** 2) return `It needs no matching to ${CABLE_OHM} Ω.`;
  const [first, second] = matchingLines(load).map(
    ({ ohms, wavelengths }) => phrase`${mm(wavelengths * wavelengthMm(frequencyMhz), 1)} of ${rounded(ohms, 0)} Ω line`,
  );
  return phrase`To match it to ${CABLE_OHM} Ω, put ${first} at the feed point${second ? phrase`, and then ${second}` : ''}. That is in air: for cable, multiply by its velocity factor. The figures take the feed as matched.`;
}

/** Sizes far from the usual ones can reverse the hand, as in a patch that is wider than it is long. */
export function doubtsAboutHand(geometry: WireGeometry, port: FeedPoint | undefined): Notice[] {
  if (geometry.family === 'deck' || WIRE_FAMILIES[geometry.family].polarization !== 'circular') return [];
  if (port?.polarization !== 'circular' || otherHand(port.hand) === geometry.hand) return [];
  const hands = `the beam is ${otherHand(port.hand)}-hand after the dish, not ${geometry.hand}-hand as you asked`;
  return [notice('hand-reversed', `With these sizes ${hands}. The figures are for the hand that it has.`)];
}

export function adviceOn(geometry: WireGeometry, port: FeedPoint, frequencyMhz: number): Phrase[] {
  const { hand, impedanceOhm, polarization } = port;
  const mouth = geometry.family === 'deck' ? "the deck's z = 0" : 'its metal nearest to the dish';
  const advice: Phrase[] = [];
  const tapes = `Tapes end on the feed's axis, level with ${mouth}.`;
  if (polarization === 'circular') {
    advice.push(`The feed sends a ${hand}-hand wave. The dish reverses it, so the beam is ${otherHand(hand)}-hand.`);
  }
  if (geometry.family === 'deck' && geometry.wiring.sources.length > 1) {
    return [...advice, "The impedance is that at the deck's first source, with all of them on.", tapes];
  }
  if (geometry.family !== 'deck') advice.push(WIRE_FAMILIES[geometry.family].advice(otherHand(geometry.hand)));
  advice.push(matchAdvice(impedanceOhm, frequencyMhz));
  if (geometry.family.startsWith('helix')) {
    advice.push(
      'Many builders instead solder a strip along the first quarter turn, and bend it toward the reflector until an analyzer shows a match.',
    );
  }
  return [...advice, tapes];
}
