import { readFileSync } from 'node:fs';
import { seededRandom } from '../../../../src/shared/numerics/random.ts';

// A test range that plays openEMS patterns. It shares only the random numbers with the app.

const RAD = Math.PI / 180;
const PHI_DEG = { h: 0, diagonal: 45, e: 90 };
const files = new Map();

/** The complex field of one plane at any angle, by a Catmull–Rom spline through the file's 2° steps. */
export function openEmsField(path, plane) {
  if (!files.has(path)) files.set(path, readFileSync(path, 'utf8').split('\n'));
  const rows = files
    .get(path)
    .filter((line) => line.startsWith(`${PHI_DEG[plane]},`))
    .map((line) => line.split(',').map(Number))
    .map(([, , db, deg]) => [10 ** (db / 20) * Math.cos(deg * RAD), 10 ** (db / 20) * Math.sin(deg * RAD)]);
  const last = rows.length - 1;
  return (angleDeg) => {
    const place = (Math.acos(Math.cos(angleDeg * RAD)) / Math.PI) * last;
    const i = Math.floor(place);
    const t = place % 1;
    return [0, 1].map((part) => {
      const [a, b, c, d] = [-1, 0, 1, 2].map((k) => rows[last - Math.abs(last - Math.abs(i + k))][part]);
      return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
    });
  };
}

/** The noiseless figures, by brute force. */
export function truthOf(field, { rimDeg = 64, lambdaMm = 231.32 } = {}) {
  const db = (deg) => 20 * Math.log10(Math.hypot(...field(deg)));
  const levels = Array.from({ length: 18_001 }, (_, i) => db(i / 100));
  const peakDb = Math.max(...levels);
  const width = (dropDb) => levels.findIndex((level, i) => level < peakDb - dropDb && i > levels.indexOf(peakDb)) / 50;
  const angles = Array.from({ length: 640 }, (_, i) => ((i + 0.5) * rimDeg) / 640);
  const meanCos = angles.reduce((total, deg) => total + Math.cos(deg * RAD), 0) / angles.length;
  let top = 0;
  let bottom = 0;
  for (const deg of angles) {
    const [re, im] = field(deg);
    top += (Math.cos(deg * RAD) - meanCos) * Math.atan2(im, re);
    bottom += (Math.cos(deg * RAD) - meanCos) ** 2;
  }
  return {
    width3dbDeg: width(3),
    width10dbDeg: width(10),
    rimLevelDb: db(rimDeg) - peakDb,
    levelDbAt: (angleDeg) => db(angleDeg) - peakDb,
    frontToBackDb: db(0) - db(180),
    phaseCenterMm: ((top / bottom) * lambdaMm) / (2 * Math.PI),
  };
}

/**
 * One sweep. `ripple` multiplies the field by a sine of the angle. `echo` is a wall: a second source in another
 * direction, received through the pattern, whose path changes as the feed swings on an arm.
 */
export function sweep(field, seed, setup = {}) {
  const { reachDeg = 180, stepDeg = 1, noiseDb = 0.1, pointingDeg = 0, aheadMm = 0, sidewaysMm = 0 } = setup;
  const { rangeMm = 1e9, floorDb = -200, compressionDb = 0, ripple, echo, sign = 1, lambdaMm = 231.32 } = setup;
  const random = seededRandom(seed);
  const k = (2 * Math.PI) / lambdaMm;
  const turned = ([re, im], size, rad) => [
    size * (re * Math.cos(rad) - im * Math.sin(rad)),
    size * (re * Math.sin(rad) + im * Math.cos(rad)),
  ];
  return Array.from({ length: Math.round((2 * reachDeg) / stepDeg) + 1 }, (_, i) => {
    const angleDeg = i * stepDeg - reachDeg;
    const rad = (angleDeg - pointingDeg) * RAD;
    const x = rangeMm * Math.sin(rad) - sidewaysMm;
    const z = rangeMm * Math.cos(rad) - aheadMm;
    const pathMm = Math.hypot(x, z);
    let wave = field(Math.atan2(x, z) / RAD);
    if (echo) {
      const fromRad = rad - echo.fromDeg * RAD;
      const lead = echo.phaseRad + k * echo.armMm * (Math.cos(fromRad) - Math.cos(rad));
      const stray = turned(field(fromRad / RAD), 10 ** (echo.levelDb / 20), lead);
      wave = [wave[0] + stray[0], wave[1] + stray[1]];
    }
    const cycle = ripple ? (2 * Math.PI * angleDeg) / ripple.periodDeg + ripple.phaseRad : 0;
    const nepers = (ripple?.peakDb ?? 0) / 8.686;
    const size = (rangeMm / pathMm) * Math.exp(nepers * Math.sin(cycle) + (noiseDb / 8.686) * random.normal());
    const phaseRad = 1 - k * (pathMm - rangeMm) + nepers * Math.cos(cycle) + (noiseDb / 8.686) * random.normal();
    const [re, im] = turned(wave, size, phaseRad);
    const power = re * re + im * im + 10 ** (floorDb / 10) * (1 + 0.1 * random.normal());
    const limited = power / (1 + (10 ** (compressionDb / 10) - 1) * power);
    return { angleDeg, levelDb: 10 * Math.log10(limited) - 31, phaseDeg: (sign * Math.atan2(im, re)) / RAD };
  });
}
