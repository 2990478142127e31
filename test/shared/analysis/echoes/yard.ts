import { seededRandom } from '../../../../src/shared/numerics/random.ts';
import { analysisSchema } from '../../../../src/shared/records/analysis.ts';
import { setupSchema } from '../../../../src/shared/records/run.ts';
import { sourceOffsetsMm, stageLabel } from '../../../../src/shared/records/sweep.ts';

// A back yard in plan view, with rays from the source and from each reflecting spot to a feed on a turntable.
// It shares only the random numbers and the stored format with the app.

const RAD = Math.PI / 180;
const C = 299.792458;
export const CENTER_MHZ = 1296;

const mul = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const turn = (size, rad) => [size * Math.cos(rad), size * Math.sin(rad)];

/**
 * A pattern at any frequency. It narrows by a power of the frequency, its phase center wanders, and a part of it comes
 * late, from the back of the guide. In the middle of the band it is `field`.
 */
export function acrossBand(field, { exponent = 1, wanderMm = 0, backDb = -100, lengthM = 0.4, backRad = 0 } = {}) {
  return (angleDeg, mhz) => {
    const half = Math.acos(Math.cos(angleDeg * RAD)) / 2;
    const scaledDeg = (2 * Math.atan(Math.tan(half) * (mhz / CENTER_MHZ) ** exponent)) / RAD;
    const movedM = (wanderMm / 1000) * ((mhz - CENTER_MHZ) / 150);
    const [re, im] = mul(field(scaledDeg), turn(1, ((2 * Math.PI * mhz) / C) * movedM * (Math.cos(2 * half) - 1)));
    const [back, atCenter] = [mhz, CENTER_MHZ].map((at) =>
      turn(10 ** (backDb / 20), backRad - ((2 * Math.PI * at) / C) * lengthM * (1 + Math.cos(2 * half))),
    );
    return [re + back[0] - atCenter[0], im + back[1] - atCenter[1]];
  };
}

/** Two cables with loss and a mismatch, a resonant probe, and a guide that is not far above its cutoff. */
function chain({ cableM = 12, slopeDb = 2, mismatch = 0.03, probeMhz = 1300, probeWidthMhz = 400 }, mhz) {
  const k = (2 * Math.PI * mhz) / C;
  const guideRad = 0.4 * k * Math.sqrt(Math.max(0.01, 1 - (1000 / mhz) ** 2));
  const detuning = (2 * (mhz - probeMhz)) / probeWidthMhz;
  const size = 10 ** ((-30 - (slopeDb * (mhz - CENTER_MHZ)) / 300) / 20) / Math.hypot(1, detuning);
  const [re, im] = turn(mismatch, -k * cableM);
  return mul(turn(size, -k * cableM - guideRad - Math.atan(detuning)), [1 + re, im]);
}

/** S21 without noise. A wall is the spot, in the direction `fromDeg`, by way of which the path is `extraM` longer. */
function s21(feed, yard, angleDeg, mhz, movedM = 0) {
  const { rangeM = 5, aheadMm = 0, pointingDeg = 0, walls = [] } = yard;
  const facing = (angleDeg - pointingDeg) * RAD;
  const [x, y] = turn(aheadMm / 1000, facing);
  const ray = (toX, toY, earlierM, size, rad) => {
    const lastM = Math.hypot(toX - x, toY - y);
    const wave = turn(size / (earlierM + lastM), rad - ((2 * Math.PI * mhz) / C) * (earlierM + lastM));
    return mul(feed((facing - Math.atan2(toY - y, toX - x)) / RAD, mhz), wave);
  };
  const total = ray(rangeM, movedM, 0, rangeM, 0);
  for (const { extraM, fromDeg, levelDb, phaseRad = 0 } of walls) {
    const wholeM = rangeM + extraM;
    const spotM = (wholeM ** 2 - rangeM ** 2) / (2 * (wholeM - rangeM * Math.cos(fromDeg * RAD)));
    const [spotX, spotY] = turn(spotM, fromDeg * RAD);
    const echo = ray(spotX, spotY, Math.hypot(rangeM - spotX, movedM - spotY), wholeM * 10 ** (levelDb / 20), phaseRad);
    [total[0], total[1]] = [total[0] + echo[0], total[1] + echo[1]];
  }
  return total;
}

function runOf(rows, setup, analysis) {
  const power = rows.map(({ value: [re, im], hasPhase }, step) => ({
    timeS: step,
    step,
    powerDbm: 10 * Math.log10(re * re + im * im),
    phaseDeg: hasPhase ? Math.atan2(im, re) / RAD : null,
    raw: null,
    exposureS: 0,
  }));
  const angle = rows.map(({ angleDeg }, step) => ({
    timeS: step,
    step,
    azimuthDeg: null,
    commandedAzimuthDeg: angleDeg,
  }));
  const events = rows.flatMap(({ label }, step) =>
    label ? [{ timeS: step, step, kind: 'segment', text: label }] : [],
  );
  const run = {
    kind: 'sweep',
    status: 'complete',
    title: '',
    setup: setupSchema.parse({ frequencyMhz: CENTER_MHZ, ...setup }),
    analysis: analysisSchema.parse(analysis),
  };
  return { run, samples: { power, angle, events } };
}

const anglesOf = ({ reachDeg = 100, stepDeg = 4 }) =>
  Array.from({ length: Math.round((2 * reachDeg) / stepDeg) + 1 }, (_, i) => i * stepDeg - reachDeg);

/** Gain noise, and a floor below the peak at the middle of the band. */
function noisy(value, { noiseDb = 0.02, floorDb = -60 }, random, peak = 1) {
  const [re, im] = mul(value, [1 + (noiseDb / 8.686) * random.normal(), (noiseDb / 8.686) * random.normal()]);
  const floor = (peak * 10 ** (floorDb / 20)) / Math.SQRT2;
  return [re + floor * random.normal(), im + floor * random.normal()];
}

/** A run with a band at each angle. */
export function bandRun(feed, yard, seed, analysis = { gate: 'auto' }) {
  const { widthMhz = 300, pointCount = 101, rangeM = 5, aheadMm = 0 } = yard;
  const random = seededRandom(seed);
  const frequenciesMhz = Array.from(
    { length: pointCount },
    (_, i) => CENTER_MHZ + widthMhz * (i / (pointCount - 1) - 0.5),
  );
  const chains = frequenciesMhz.map((mhz) => chain(yard, mhz));
  const rows = anglesOf(yard).map((angleDeg) => {
    const values = frequenciesMhz.map((mhz, i) =>
      noisy(mul(s21(feed, yard, angleDeg, mhz), chains[i]), yard, random, 0.03),
    );
    return { angleDeg, values, value: values[pointCount >> 1], hasPhase: true };
  });
  const { run, samples } = runOf(rows, { rangeM }, { apertureOffsetMm: aheadMm, ...analysis });
  const bands = rows.map(({ values }, step) => ({ timeS: step, step, frequenciesMhz, s11: null, s21: values.flat() }));
  return { run, samples: { ...samples, bands } };
}

/** A run with a power meter, and the source moved as the app asks, to within a centimeter or so. */
export function positionsRun(feed, yard, seed, positionCount) {
  const { rangeM = 5, aheadMm = 0 } = yard;
  const random = seededRandom(seed);
  const rows = Array.from({ length: positionCount }, (_, position) => {
    const movedM = sourceOffsetsMm(CENTER_MHZ, positionCount)[position] / 1000 + 0.01 * random.normal();
    return anglesOf(yard).map((angleDeg) => ({
      angleDeg,
      label: stageLabel('out', position),
      value: noisy(s21(feed, yard, angleDeg, CENTER_MHZ, movedM), yard, random),
    }));
  });
  return runOf(rows.flat(), { rangeM, sweep: { boresightDeg: 0, positionCount } }, { apertureOffsetMm: aheadMm });
}

/** A run's bands as an analyzer would save them, one file an angle. */
export function touchstoneFiles({ samples: { bands, angle } }) {
  return bands.map(({ frequenciesMhz, s21 }, step) => {
    const lines = frequenciesMhz.map((mhz, i) => `${1e6 * mhz} 0.1 0 ${s21[2 * i]} ${s21[2 * i + 1]} 0 0 0 0`);
    return { name: `horn_${angle[step].commandedAzimuthDeg}deg.s2p`, text: `# Hz S RI R 50\n${lines.join('\n')}\n` };
  });
}
