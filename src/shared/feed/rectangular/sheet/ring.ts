import { InputError } from '../../../base/errors.ts';
import { joined, mm, phrase } from '../../../base/notice.ts';
import type { DrawingOptions } from '../../sheet/options.ts';
import type { ChokeRing, HornGeometry, Sides } from '../shape/geometry.ts';
import { flangeInsideMm, guideOutsideMm, usualSeamMm, widenedSides, type Flare } from './flare.ts';

/** A disc with a hole, and a strip that wraps around the disc's edge, flush with its back. */
export interface RingCuts {
  plateDiameterMm: number;
  holeHMm: number;
  holeEMm: number;
  /** What the plate sits on. */
  seat: 'guide' | 'flange' | 'flare';
  /** From the aperture plane back to the plate's front face. */
  plateBehindMm: number;
  /** The widest gap beside the seat, where the hole had to be larger to get there. */
  gapMm: number;
  rimWidthMm: number;
  /** With the overlap. */
  rimLengthMm: number;
  rimOverlapMm: number;
}

/** H and E across the outside of the flare, this far behind the aperture plane. */
function flareOutsideMm(geometry: HornGeometry, flare: Flare, behindMm: number): Sides {
  const across = (apertureMm: number, tiltRad: number): number =>
    apertureMm - 2 * behindMm * Math.tan(tiltRad) + (2 * flare.thicknessMm) / Math.cos(tiltRad);
  return [across(geometry.apertureHMm, flare.wallE.tiltRad), across(geometry.apertureEMm, flare.wallH.tiltRad)];
}

export function ringCuts(
  geometry: HornGeometry,
  ring: ChokeRing,
  flare: Flare | null,
  options: DrawingOptions,
): RingCuts {
  const { thicknessMm, clearanceMm } = options;
  const plateBehindMm = ring.setbackMm + ring.depthMm;
  const feedLengthMm = geometry.flareLengthMm + geometry.guideLengthMm;
  if (plateBehindMm < 0) throw new InputError("The ring's plate would lie in front of the aperture, on nothing.");
  if (plateBehindMm > feedLengthMm) {
    throw new InputError(
      joined([
        phrase`The ring's plate would lie ${mm(plateBehindMm, 1)} behind the aperture,`,
        phrase`but guide and flare are only ${mm(feedLengthMm, 1)} long.`,
      ]),
    );
  }

  const seatAt = (behindMm: number): RingCuts['seat'] => {
    if (!flare || behindMm >= geometry.flareLengthMm + flare.flangeMm) return 'guide';
    return behindMm >= geometry.flareLengthMm ? 'flange' : 'flare';
  };
  const outsideMm = (behindMm: number): Sides => {
    if (flare && seatAt(behindMm) === 'flare') return flareOutsideMm(geometry, flare, behindMm);
    return flare && seatAt(behindMm) === 'flange'
      ? widenedSides(flangeInsideMm(flare), 2 * thicknessMm)
      : guideOutsideMm(geometry, options);
  };

  const seat = seatAt(plateBehindMm);
  const [seatHMm, seatEMm] = outsideMm(plateBehindMm);
  // The plate goes on from behind, so on its way to the flare it passes over the flange.
  const [passHMm, passEMm] = outsideMm(Math.max(plateBehindMm, geometry.flareLengthMm));
  const holeHMm = Math.max(seatHMm, passHMm) + clearanceMm;
  const holeEMm = Math.max(seatEMm, passEMm) + clearanceMm;
  const neededMm = Math.max(Math.hypot(holeHMm, holeEMm), Math.hypot(...outsideMm(Math.max(ring.setbackMm, 0))));
  if (ring.diameterMm <= neededMm) {
    throw new InputError(
      phrase`A ring of ${mm(ring.diameterMm)} does not clear the feed, which is ${mm(neededMm, 1)} across its corners.`,
    );
  }

  const rimOverlapMm = options.seamMm ?? Math.floor(usualSeamMm(geometry));
  return {
    plateDiameterMm: ring.diameterMm,
    holeHMm,
    holeEMm,
    seat,
    plateBehindMm,
    gapMm: Math.max(0, passHMm - seatHMm, passEMm - seatEMm) / 2,
    rimWidthMm: ring.depthMm + thicknessMm,
    // Rolled this gently, the sheet keeps its length at mid-thickness.
    rimLengthMm: Math.PI * (ring.diameterMm + thicknessMm) + rimOverlapMm,
    rimOverlapMm,
  };
}
