import { notice, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import type { Reflector } from '../../dish/reflector.ts';
import { estimate, widened, type Estimate } from '../../numerics/estimate.ts';
import { maximum, mean, minimum, sum } from '../../numerics/statistics.ts';
import { DB_PER_RELATIVE, dbToPower, firstTurnDeg, toDegrees, toRadians, wavelengthMm } from '../../numerics/units.ts';
import { sunDiameterDeg } from '../../sky/flux/corrections.ts';
import { offsetPointing, skyOffset, type Pointing, type SkyOffset } from '../../sky/position/directions.ts';
import { elevationWarnings } from '../../sky/position/planning.ts';
import { sourceTrack } from '../../sky/position/position.ts';
import type { Site } from '../../sky/position/site.ts';
import { USUAL_BEAM_DEG } from '../../sky/usual-dish.ts';
import type { ScanSample } from '../scan/from-samples.ts';
import { fitColdSky, isClearOfGround } from './cold-sky.ts';
import { faultsOf, type DishWarp, type FeedShift } from './faults.ts';
import { beamFigures } from './figures.ts';
import { STRAY_FIELD } from './fit.ts';

export interface MapSamples {
  site: Site;
  frequencyMhz: number;
  /** Without a dish, a usual one with this beamwidth stands in, and nothing is said of the feed. */
  dish: Reflector | null;
  beamwidthDeg: number;
  /** One for each point of the raster. */
  samples: readonly (ScanSample & { row: number; column: number })[];
  /** The scatter of one of them. */
  noiseDb: number;
  /** The step in which the rotator reports. */
  resolutionDeg: number;
}

export interface SunMap {
  /** The offset from the Sun, on the sky, at which the noise peaks: what to add when pointing. */
  pointing: Record<keyof SkyOffset, Estimate> | null;
  /** The dish's own beam, with the Sun's size removed. */
  beam: {
    widthAcrossDeg: Estimate;
    widthUpDeg: Estimate;
    /** The first sidelobe where it is highest, and how much lower it is opposite. */
    ringDb: Estimate;
    lopsidedDb: Estimate;
    /** Where it is highest in the picture: clockwise from the top. */
    ringBearingDeg: number;
    /** The half-power line, as offsets of the dish from the Sun. */
    outline: SkyOffset[];
  } | null;
  feed: FeedShift | null;
  warp: DishWarp | null;
  /** The points of the raster whose sky was not cold. */
  leftOut: { row: number; column: number }[];
  warnings: Notice[];
}

const LEAST_POINTS = 36;
/** So few warm points are no sign of trees. */
const MOST_STRAY_POINTS = 2;
const NOISE_FLOOR_DB = 0.006;
const MOST_LEFT_OVER = 0.025;
/** A Sun that is wider than this many beamwidths hides the beam's shape. */
const WIDEST_SUN = 1.2;
/** Allowances for a real feed's lighting, which is never quite the model's. */
const ALLOWED = { pointingWidths: 0.003, width: 0.008 };

const UNLIKE =
  "The map does not look like this dish's beam. Check the dish's size and the frequency, and look for interference, a loose mount or a receiver in compression.";
/** In lobes: no lighting gives a narrower beam, and no map holds a wider one. */
const WIDTHS = { least: 0.5, most: 6 };

const SUN_TOO_WIDE =
  'The Sun is so much wider than this beam that a map shows only the Sun. Use a cross scan for the pointing.';
const isSunTooWide = (frequencyMhz: number, beamwidthDeg: number): boolean =>
  sunDiameterDeg(frequencyMhz) > 3 * beamwidthDeg;

const COARSEST_BEAMWIDTHS = 0.4;

/** Why a dish that moves in such steps cannot map this beam, or null if it can. */
export function whyNoMap(frequencyMhz: number, beamwidthDeg: number, resolutionDeg: number): string | null {
  if (isSunTooWide(frequencyMhz, beamwidthDeg)) return SUN_TOO_WIDE;
  if (resolutionDeg <= COARSEST_BEAMWIDTHS * beamwidthDeg) return null;
  return `This dish is taken to move in steps of ${resolutionDeg}°, which is too coarse to map a beam of ${rounded(beamwidthDeg, 2)}°. Use a drift scan.`;
}

/** How to point, from the source, so that the source lies at `place` in the beam. */
function correctionFor(source: Pointing, place: SkyOffset): SkyOffset {
  const offset = { acrossDeg: -place.acrossDeg, upDeg: -place.upDeg };
  for (let pass = 0; pass < 4; pass++) {
    const seen = skyOffset(source, offsetPointing(source, offset));
    offset.acrossDeg += seen.acrossDeg - place.acrossDeg;
    offset.upDeg += seen.upDeg - place.upDeg;
  }
  return offset;
}

/** The points less the warmth of their rows, so that trees below a weak Sun are not taken for its peak. */
function overRows<Point extends { power: number }>(points: Point[], samples: MapSamples['samples']): Point[] {
  return points.map((point, i) => {
    const ofRow = points.filter((_, j) => samples[j]!.row === samples[i]!.row);
    return { ...point, power: 1 + point.power - minimum(ofRow.map(({ power }) => power)) };
  });
}

/** Fits a dish's beam to a raster about the moving Sun. */
export function analyzeMap(given: MapSamples): SunMap {
  const { site, frequencyMhz, dish, beamwidthDeg, noiseDb, resolutionDeg } = given;
  const sunAt = sourceTrack('sun', site);
  const samples = given.samples.filter(({ timeS, elevationDeg }) =>
    isClearOfGround(elevationDeg, sunAt(timeS).elevationDeg, beamwidthDeg),
  );
  const timesS = given.samples.map(({ timeS }) => timeS);
  const warnings = elevationWarnings('sun', minimum(timesS.map((timeS) => sunAt(timeS).elevationDeg)));
  const nothing = (why: string): SunMap => ({
    pointing: null,
    beam: null,
    feed: null,
    warp: null,
    leftOut: [],
    warnings: [...warnings, notice('no-map', why)],
  });
  if (samples.length < LEAST_POINTS) return nothing('Too little of the map was recorded to measure the beam.');

  const levelsDbm = samples.map(({ powerDbm }) => powerDbm).toSorted((a, b) => a - b);
  const coldDbm = levelsDbm[Math.floor(samples.length / 10)]!;
  const seen = samples.map((sample) => ({
    ...skyOffset(sunAt(sample.timeS), sample),
    power: dbToPower(sample.powerDbm - coldDbm),
  }));
  const lifted = overRows(seen, samples);
  const height = maximum(lifted.map(({ power }) => power)) - 1;
  const noise = Math.max(noiseDb, NOISE_FLOOR_DB) / DB_PER_RELATIVE;
  if (height < 20 * noise) return nothing('No peak stands out of the noise. Check the pointing, the LNA and the AGC.');
  const top = lifted.filter(({ power }) => power - 1 > height / 3);
  const middleOf = (key: keyof SkyOffset): number =>
    sum(top.map((point) => point[key] * (point.power - 1))) / sum(top.map((point) => point.power - 1));
  const middle = { acrossDeg: middleOf('acrossDeg'), upDeg: middleOf('upDeg') };
  const reached = given.samples.map((sample) => skyOffset(sunAt(sample.timeS), sample));
  const marginWidths = minimum(
    (['acrossDeg', 'upDeg'] as const).flatMap((key) =>
      [1, -1].map((side) => maximum(reached.map((point) => side * (point[key] - middle[key]))) / beamwidthDeg),
    ),
  );
  if (marginWidths < 0.6)
    return nothing('The peak lies at the edge of the map. Correct the pointing toward it, and map again.');

  const lambdaMm = wavelengthMm(frequencyMhz);
  const shape = dish ?? { diameterM: (USUAL_BEAM_DEG * lambdaMm) / beamwidthDeg / 1000, fOverD: 0.4 };
  const lobeDeg = toDegrees(lambdaMm / (1000 * shape.diameterM));
  const lobesOf = (angleDeg: number): number => Math.sin(toRadians(angleDeg)) / toRadians(lobeDeg);
  const middleS = mean(timesS);
  const spanS = maximum(timesS) - minimum(timesS) || 1;
  const points = seen.map(({ acrossDeg, upDeg, power }, i) => ({
    x: lobesOf(acrossDeg - middle.acrossDeg),
    y: lobesOf(upDeg - middle.upDeg),
    when: (2 * (samples[i]!.timeS - middleS)) / spanS,
    power,
    row: samples[i]!.row,
    rise: samples[i]!.elevationDeg / lobeDeg,
  }));
  const sunLobes = sunDiameterDeg(frequencyMhz) / lobeDeg;
  if (isSunTooWide(frequencyMhz, 1.2 * lobeDeg)) return nothing(SUN_TOO_WIDE);
  const jitterLobes = resolutionDeg / Math.sqrt(12) / lobeDeg;
  const { fit, warm } = fitColdSky(points, {
    dish: shape,
    isDishKnown: dish !== null,
    wavelengthMm: lambdaMm,
    sunLobes,
    noise,
    jitterLobes,
  });
  if (!fit || fit.leftOver > MOST_LEFT_OVER) {
    return nothing(UNLIKE);
  }

  const found = beamFigures(fit);
  const isBeam = [found.widthX, found.widthY].every(({ value }) => value > WIDTHS.least && value < WIDTHS.most);
  if (!isBeam) return nothing(UNLIKE);

  const used = new Set(samples.filter((_, i) => !warm.has(points[i]!)));
  const leftOut = given.samples.filter((sample) => !used.has(sample)).map(({ row, column }) => ({ row, column }));
  if (leftOut.length > MOST_STRAY_POINTS) {
    const text = `The sky was not cold at ${leftOut.length} of ${given.samples.length} points, which were left out: trees, a building or the ground were in the beam. A map of a higher Sun is better.`;
    warnings.push(notice('warm-sky', text));
  } else if (leftOut.length > 0) {
    const text = `The map leaves out ${leftOut.length} of ${given.samples.length} points for reading too high, as after a slip in the pointing or interference.`;
    warnings.push(notice('stray-points', text));
  }

  const pointingAt = ({ x, y }: { x: number; y: number }): SkyOffset =>
    correctionFor(sunAt(middleS), { acrossDeg: middle.acrossDeg + x * lobeDeg, upDeg: middle.upDeg + y * lobeDeg });
  const peak = pointingAt({ x: found.x.value, y: found.y.value });
  const pointing = {
    acrossDeg: estimate(peak.acrossDeg, widened(found.x, lobeDeg, ALLOWED.pointingWidths).sigma),
    upDeg: estimate(peak.upDeg, widened(found.y, lobeDeg, ALLOWED.pointingWidths).sigma),
  };
  if (sunLobes > WIDEST_SUN * found.widthX.value) {
    warnings.push(notice('sun-wider-than-beam', 'The Sun is wider than the beam, so the map shows only the pointing.'));
    return { pointing, beam: null, feed: null, warp: null, leftOut, warnings };
  }
  if (marginWidths < 1.6) {
    warnings.push(
      notice(
        'map-too-small',
        `The map reaches only ${rounded(marginWidths)} beamwidths to one side of the peak, and misses a part of the sidelobe ring. Correct the pointing, and map again.`,
      ),
    );
  }
  const strayDb = (levelDb: number): number => (2 * DB_PER_RELATIVE * STRAY_FIELD) / dbToPower(levelDb / 2);
  const beam = {
    widthAcrossDeg: widened(found.widthX, lobeDeg, ALLOWED.width),
    widthUpDeg: widened(found.widthY, lobeDeg, ALLOWED.width),
    ringDb: widened(found.highestDb, 1, strayDb(found.highestDb.value)),
    lopsidedDb: widened(found.lopsidedDb, 1, strayDb(found.highestDb.value - found.lopsidedDb.value)),
    // The picture is of the dish's offset from the Sun, which turns the beam by half a turn.
    ringBearingDeg: firstTurnDeg(270 - toDegrees(found.highestBearing)),
    outline: found.outline.map(pointingAt),
  };
  if (!dish) {
    warnings.push(notice('no-dish', 'Without a dish, the map cannot tell how far the feed is off to the side.'));
    return { pointing, beam, feed: null, warp: null, leftOut, warnings };
  }
  const faults = faultsOf(fit, found, { lambdaMm, lobeDeg, jitterLobes });
  return { pointing, beam, ...faults, leftOut, warnings: [...warnings, ...faults.warnings] };
}
