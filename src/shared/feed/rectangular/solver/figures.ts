import { rounded } from '../../../base/text.ts';
import { feedFromField, type FeedPattern } from '../../../dish/feed-pattern.ts';
import { feedOnDish, type FeedOnDish } from '../../../dish/figures.ts';
import { edgeAngleDeg } from '../../../dish/geometry.ts';
import { checkReflector, type Reflector } from '../../../dish/illumination.ts';
import { checkSystem, type SystemTerms } from '../../../dish/system.ts';
import { wavelengthMm } from '../../../numerics/units.ts';
import { PLANE_NAMES, PLANES, type Plane } from '../../../pattern/cut.ts';
import { planeFigures, type PlaneFigures } from '../../../pattern/far-field-figures.ts';
import { axialRatioOnAxisDb, type Polarization } from '../../../pattern/far-field.ts';
import type { HornGeometry } from '../geometry.ts';
import { checkHorn } from './limits.ts';
import type { HornSolution } from './solver.ts';

/** Where and how a feed is used. */
export interface Installation {
  frequencyMhz: number;
  polarization: Polarization;
  /** Its `blockageMm` is the least shadow, as of a box behind the feed; the feed's own counts if it is larger. */
  dish: Reflector;
  system: SystemTerms;
}

export interface HornFigures extends FeedOnDish {
  geometry: HornGeometry;
  frequencyMhz: number;
  polarization: Polarization;
  planes: Record<Plane, PlaneFigures>;
  /** On the axis, for a perfect circular wave in the guide, whatever `polarization` is. */
  axialRatioDb: number;
  reflectionDb: number;
  mesh: HornSolution['mesh'];
}

/** The dish with the feed's shadow on it: the ring, or a disc of the aperture's area. */
export function shadowed(dish: Reflector, horn: HornGeometry): Reflector {
  const apertureMm = 2 * Math.sqrt((horn.apertureHMm * horn.apertureEMm) / Math.PI);
  return { ...dish, blockageMm: Math.max(dish.blockageMm ?? 0, apertureMm, horn.ring?.diameterMm ?? 0) };
}

/** Every refusal that needs no solving, so that it comes at once. */
export function checkInstallation(horn: HornGeometry, { frequencyMhz, dish, system }: Installation): void {
  checkHorn(horn, frequencyMhz);
  checkReflector(dish, frequencyMhz);
  checkReflector(shadowed(dish, horn), frequencyMhz);
  checkSystem(system, frequencyMhz);
}

function doubts({ geometry, frequencyMhz, planes, dish, frontToBackDb }: HornFigures): string[] {
  const found = PLANES.filter((plane) => planes[plane].width10dbDeg === null).map(
    (plane) => `The ${PLANE_NAMES[plane]} never falls 10 dB below its peak, so it has no such width.`,
  );
  if ((frontToBackDb ?? 0) > 25) found.push('A front-to-back ratio above 25 dB is uncertain by several dB.');
  const widthMm = Math.max(geometry.apertureHMm, geometry.apertureEMm, geometry.ring?.diameterMm ?? 0);
  const focalMm = 1000 * dish.diameterM * dish.fOverD;
  // Half the usual 2d²/λ, where the path error across the feed reaches λ/8.
  if (focalMm < widthMm ** 2 / wavelengthMm(frequencyMhz)) {
    found.push(`The dish, ${rounded(focalMm, 0)} mm away, is in this feed's near field, so its figures are rough.`);
  }
  return found;
}

/** The figures of a solved feed on its dish. Pass `feed` if it is at hand already. */
export function hornFigures(
  { geometry, field, reflectionDb, mesh, warnings }: HornSolution,
  { polarization, dish, system }: Omit<Installation, 'frequencyMhz'>,
  feed: FeedPattern = feedFromField(field, polarization),
): HornFigures {
  const onDish = feedOnDish(feed, shadowed(dish, geometry), system);
  const figures = {
    geometry,
    frequencyMhz: field.frequencyMhz,
    polarization,
    planes: planeFigures(field, polarization, edgeAngleDeg(dish.fOverD)),
    axialRatioDb: axialRatioOnAxisDb(field),
    reflectionDb,
    mesh,
    ...onDish,
  };
  return { ...figures, warnings: [...warnings, ...onDish.warnings, ...doubts(figures)] };
}
