import { InputError } from '../../base/errors.ts';
import { notice, phrase, setting, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import type { MeasuredPlane } from '../../dish/measured-feed.ts';
import { argumentRad, complex, minus, plus, scaled, squaredSize, times, type Complex } from '../../numerics/complex.ts';
import { powerToDb, toDegrees, toRadians } from '../../numerics/units.ts';
import { mirrorCut } from '../../pattern/arrange.ts';
import type { CutPoint, Plane } from '../../pattern/cut.ts';
import type { ReadOptions } from '../../records/import.ts';
import { atNearestFrequency, MIRRORED, type FileCut, type FilePattern } from '../reading/format.ts';
import { powerOf, repeatedDirections, type Field, type Sphere, type SphereSample } from './samples.ts';
import { chooseSlices, planesOf, type Slice } from './slices.ts';

/** A wave with an axial ratio of 15 dB has this share of circular polarization (Stokes V over I). */
const LINEAR_WITHIN = 0.345;
const PLANE_WITHIN_DEG = 8;

const conjugate = ({ re, im }: Complex): Complex => complex(re, -im);

/** Turns θ and φ components into x and y by Ludwig's third definition; a negative angle turns them back. */
function turned([a, b]: Field, angleDeg: number): Field {
  const cos = Math.cos(toRadians(angleDeg));
  const sin = Math.sin(toRadians(angleDeg));
  return [minus(scaled(a, cos), scaled(b, sin)), plus(scaled(a, sin), scaled(b, cos))];
}

/** The shares of a sample's power, and its phase, in the polarization of `reference`. Null if either has no field. */
function polarizedShares(sample: SphereSample, reference: SphereSample, { basis = 'spherical' }: Sphere) {
  if (!sample.field || !reference.field || powerOf(reference.field) === 0) return null;
  const steady = ({ field, phiDeg }: SphereSample): Field => (basis === 'spherical' ? turned(field!, phiDeg) : field!);
  const [a, b] = steady(sample);
  const [p, q] = steady(reference);
  const co = plus(times(a, conjugate(p)), times(b, conjugate(q)));
  const cross = minus(times(b, p), times(a, q));
  const total = squaredSize(co) + squaredSize(cross) || 1;
  // On the reference itself, this leaves the phase that the file gives for the stronger component.
  const stronger = squaredSize(p) >= squaredSize(q) ? p : q;
  return {
    coDb: powerToDb(squaredSize(co) / total),
    crossDb: powerToDb(squaredSize(cross) / total),
    phaseDeg: toDegrees(argumentRad(times(co, stronger))),
  };
}

/** Which plane a cut through this sample on the beam is, by the tilt of its field from the cut. */
function planeAt({ field, phiDeg }: SphereSample, { basis = 'spherical' }: Sphere): Plane | undefined {
  if (!field || basis === 'other') return undefined;
  const [along, across] = basis === 'spherical' ? field : turned(field, -phiDeg);
  const product = times(along, conjugate(across));
  if (!(Math.abs(2 * product.im) < LINEAR_WITHIN * powerOf(field))) return undefined;
  const tiltDeg = Math.abs(toDegrees(Math.atan2(2 * product.re, squaredSize(along) - squaredSize(across)))) / 2;
  return (['e', 'diagonal', 'h'] as const).find((_, i) => Math.abs(tiltDeg - 45 * i) < PLANE_WITHIN_DEG);
}

/** Programs write a null as −200, −999.99 or 0 V. All become this far below the peak. */
const FLOOR_DB = 100;
const MAX_NULLS = 4;
/** An axis within this of the peak is on the beam: a ringed feed dips there by a few dB. */
const ON_BEAM_DB = 6;
/** Several patterns that would give more cuts than this give only the first's. */
const MAX_DEFAULT_CUTS = 24;

const highest = (samples: readonly SphereSample[]): SphereSample =>
  samples.reduce((best, sample) => (sample.levelDb > best.levelDb ? sample : best));

const isUnsound = ({ levelDb, field }: SphereSample): boolean =>
  Number.isNaN(levelDb) || (field !== undefined && !(powerOf(field) < 1e90));

const topOf = (slice: Slice): SphereSample => highest(slice.points.map(({ sample }) => sample));

function axisOf({ fixed, points }: Slice, peakDb: number): SphereSample | undefined {
  const axis = fixed === 'phi' ? points.find(({ angleDeg }) => Math.abs(angleDeg) < 0.5)?.sample : undefined;
  return axis && axis.levelDb > peakDb - ON_BEAM_DB ? axis : undefined;
}

/** The slice's points: as the file's level, and split into the beam's own polarization and the other. */
function pointsOf(slice: Slice, sphere: Sphere, peakDb: number): Record<'total' | 'co' | 'cross', CutPoint[]> {
  const reference = axisOf(slice, peakDb) ?? topOf(slice);
  const cuts = { total: [] as CutPoint[], co: [] as CutPoint[], cross: [] as CutPoint[] };
  const floored = (levelDb: number): number => Math.max(levelDb, peakDb - FLOOR_DB);
  for (const { angleDeg, sample } of slice.points) {
    const parts = polarizedShares(sample, reference, sphere);
    const phaseDeg = parts?.phaseDeg ?? sample.phaseDeg;
    // On a cone the polarization turns with φ, so one component's phase says nothing of a phase center.
    const phase = phaseDeg !== undefined && slice.fixed === 'phi' && { phaseDeg };
    const crossDb = parts ? sample.levelDb + parts.crossDb : sample.crossDb;
    cuts.total.push({ angleDeg, levelDb: floored(sample.levelDb), ...phase });
    cuts.co.push({ angleDeg, levelDb: floored(sample.levelDb + (parts?.coDb ?? 0)), ...phase });
    if (crossDb !== undefined) cuts.cross.push({ angleDeg, levelDb: floored(crossDb) });
  }
  return cuts;
}

function cutsOf(sphere: Sphere, label: string, options: ReadOptions, mirror: boolean): FileCut[] {
  const peak = highest(sphere.samples);
  // A wire antenna's beam lies near the horizon, where the cuts about the axis would miss it.
  const upright = Math.abs(Math.sin(toRadians(peak.thetaDeg))) > 0.5 ? sphere.upright : undefined;
  const slices = chooseSlices(sphere.samples, planesOf(sphere.samples), options, upright && peak);
  const missedDb = peak.levelDb - highest(slices.map(topOf)).levelDb;
  const missed = notice(
    'peak-outside-cut',
    phrase`The pattern peaks ${rounded(missedDb)} dB higher at theta ${rounded(peak.thetaDeg)}°, phi ${rounded(peak.phiDeg)}°, outside this cut. Choose cuts with ${setting('phisDeg')} or ${setting('thetaDeg')}.`,
  );
  const isBackward = Math.cos(toRadians(peak.thetaDeg)) < -0.9;
  const backward = `The far field peaks at theta ${rounded(peak.thetaDeg)}°, along −z. That is taken as the feed's front, so the pattern is turned round for its figures and for a dish.`;
  return slices.map((slice) => {
    const all = pointsOf(slice, sphere, peak.levelDb).total;
    const lit = all.filter(({ levelDb }) => levelDb > peak.levelDb - FLOOR_DB);
    // A few such points are nulls. Many are a region that was not computed, as below a ground plane.
    const points = lit.length > 0 && all.length - lit.length > MAX_NULLS ? lit : all;
    const unlit = notice(
      'no-field',
      `Angles left out because the file has no field there: ${all.length - lit.length}.`,
    );
    const mirrored = mirror && !upright && slice.fixed === 'phi' && all[0]!.angleDeg >= 0 && all[0]!.angleDeg <= 3;
    const axis = axisOf(slice, peak.levelDb);
    const aboutAxis =
      slice.fixed === 'phi' ? (sphere.planes?.[slice.atDeg] ?? (axis && planeAt(axis, sphere))) : undefined;
    const hasPeak = topOf(slice).levelDb === peak.levelDb;
    return {
      name: [label, `${slice.fixed} ${rounded(slice.atDeg, 2)}°`].filter(Boolean).join(', '),
      points: mirrored ? mirrorCut(points) : points,
      plane: upright ? (hasPeak ? upright[slice.fixed] : undefined) : aboutAxis,
      frequencyMhz: sphere.frequencyMhz,
      warnings: [
        isBackward && notice('pattern-backward', backward),
        mirrored && MIRRORED,
        missedDb > 0.5 && missed,
        points !== all && unlit,
      ].filter((text) => text !== false),
    };
  });
}

function feedPlanes(sphere: Sphere): MeasuredPlane[] | undefined {
  const peakDb = highest(sphere.samples).levelDb;
  const planes = planesOf(sphere.samples);
  if (!planes.every((plane) => axisOf(plane, peakDb))) return undefined;
  return planes.map((plane) => {
    const { co, cross } = pointsOf(plane, sphere, peakDb);
    return { phiDeg: plane.atDeg, co, cross };
  });
}

function chosenSpheres(spheres: Sphere[], { set, frequencyMhz }: ReadOptions): Sphere[] {
  if (set !== undefined) {
    if (set > spheres.length) throw new InputError(`There is no set ${set}: the file has ${spheres.length}.`);
    return [spheres[set - 1]!];
  }
  return atNearestFrequency(spheres, frequencyMhz);
}

/** A few named cuts from each of a file's patterns. One-sided cuts are mirrored if they were calculated. */
export function patternOfSpheres(
  found: Sphere[],
  options: ReadOptions,
  warnings: Notice[],
  { calculated } = { calculated: true },
): FilePattern {
  const spheres = found.filter(({ samples }) => samples.length > 0);
  if (spheres.length === 0) throw new InputError('The file holds no far field. Is it cut short?');
  for (const { samples } of spheres) {
    if (!samples.every(({ thetaDeg, phiDeg }) => Math.abs(thetaDeg) <= 720 && Math.abs(phiDeg) <= 720))
      throw new InputError('The file holds a direction that is not an angle within ±720°.');
    if (samples.some(isUnsound) || !(Math.abs(highest(samples).levelDb) < 900))
      throw new InputError('The far field is zero everywhere, or holds a value that is no level.');
  }
  const frequencies = new Set(spheres.map(({ frequencyMhz }) => frequencyMhz));
  const labelOf = (sphere: Sphere): string => {
    if (spheres.length === 1) return '';
    const byFrequency = frequencies.size === spheres.length && sphere.frequencyMhz;
    return sphere.name || (byFrequency ? `${rounded(byFrequency, 3)} MHz` : `set ${spheres.indexOf(sphere) + 1}`);
  };
  const doubts = spheres.flatMap(({ samples }) => repeatedDirections(samples));
  const cutsFrom = (sphere: Sphere): FileCut[] =>
    cutsOf(sphere, labelOf(sphere), options, options.mirror ?? calculated);
  const [first, ...rest] = chosenSpheres(spheres, options) as [Sphere, ...Sphere[]];
  const firstOnly = notice(
    'first-pattern-taken',
    `The file holds ${spheres.length} patterns, and only the first (${labelOf(first)}) is used.`,
    phrase`Choose with ${setting('set')}${frequencies.size > 1 ? phrase` or ${setting('frequencyMhz')}` : ''}.`,
  );
  let cuts = cutsFrom(first);
  if (cuts.length * (rest.length + 1) <= MAX_DEFAULT_CUTS) cuts.push(...rest.flatMap(cutsFrom));
  else if (rest.length > 0) cuts = cuts.map((cut) => ({ ...cut, warnings: [firstOnly, ...(cut.warnings ?? [])] }));
  const planes = options.phisDeg || options.thetaDeg !== undefined ? undefined : feedPlanes(first);
  return {
    cuts,
    warnings: [...warnings, ...doubts],
    calculated,
    sphere: planes && { planes, warnings: rest.length > 0 ? [firstOnly] : [] },
  };
}
