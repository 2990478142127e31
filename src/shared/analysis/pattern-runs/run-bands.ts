import { groupBy } from '../../base/collections.ts';
import { InputError } from '../../base/errors.ts';
import { memoized } from '../../base/memo.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { nearestPoint } from '../../base/stored-notices.ts';
import { rounded } from '../../base/text.ts';
import { argumentRad, complex, squaredSize, type Complex } from '../../numerics/complex.ts';
import { minimum } from '../../numerics/statistics.ts';
import { powerToDb, toDegrees } from '../../numerics/units.ts';
import type { Gate } from '../../records/analysis.ts';
import type { BandSample } from '../../records/band.ts';
import type { PowerSample, RunData } from '../../records/run.ts';
import { FEWEST_FREQUENCIES, studyEchoes, type EchoStudy } from '../echoes/study.ts';

export type LevelSample = PowerSample & { sigmaDb?: number };

type Sweep = BandSample & { angleDeg: number; s21: number[] };

const FEWEST_ANGLES = 5;

/** The sweeps over the band that most of them share, in ascending angle. A run's samples are never changed in place. */
const bandsOf = memoized(({ bands = [], angle }: RunData['samples']) => {
  const anglesDeg = new Map(angle.map(({ step, commandedAzimuthDeg }) => [step, commandedAzimuthDeg]));
  const all = bands.flatMap(({ s21, ...band }): Sweep[] =>
    s21 && band.step !== null && anglesDeg.has(band.step)
      ? [{ ...band, s21, angleDeg: anglesDeg.get(band.step)! }]
      : [],
  );
  const byBand = groupBy(all, ({ frequenciesMhz: mhz }) => [mhz[0], mhz[1], mhz.at(-1), mhz.length].join());
  const sweeps = [...byBand.values()].reduce((a, b) => (b.length > a.length ? b : a), []);
  sweeps.sort((a, b) => a.angleDeg - b.angleDeg);
  return { sweeps, oddCount: all.length - sweeps.length, studies: new Map<number, EchoStudy>() };
}, new WeakMap());

export const hasBands = ({ samples }: RunData): boolean => bandsOf(samples).sweeps.length > 0;

/** The first and last frequency of a run that has bands. */
export function bandEndsMhz({ samples }: RunData): [number, number] {
  const { frequenciesMhz } = bandsOf(samples).sweeps[0]!;
  return [frequenciesMhz[0]!, frequenciesMhz.at(-1)!];
}

function readFrequencyMhz(data: RunData): number {
  const [lowMhz, highMhz] = bandEndsMhz(data);
  const frequencyMhz = data.run.analysis?.frequencyMhz ?? data.run.setup.frequencyMhz ?? (lowMhz + highMhz) / 2;
  if (frequencyMhz >= 0.9999 * lowMhz && frequencyMhz <= 1.0001 * highMhz) return frequencyMhz;
  throw new InputError(
    `The band covers ${rounded(lowMhz, 3)} to ${rounded(highMhz, 3)} MHz, without ${frequencyMhz} MHz.`,
  );
}

/** The echoes in a run that has bands, or why they cannot be found. */
export function echoStudyOf(data: RunData): EchoStudy | Notice {
  const { sweeps, studies } = bandsOf(data.samples);
  const { frequenciesMhz } = sweeps[0]!;
  if (data.run.status === 'running') return notice('gate-pending', 'Echoes are gated out when the sweep has ended.');
  if (frequenciesMhz.length < FEWEST_FREQUENCIES || sweeps.length < FEWEST_ANGLES)
    return notice(
      'no-gate',
      `No echo was removed: a gate needs ${FEWEST_FREQUENCIES} frequencies at ${FEWEST_ANGLES} angles, and there are ${frequenciesMhz.length} at ${sweeps.length}.`,
    );
  const boresightDeg = data.run.setup.sweep?.boresightDeg ?? 0;
  const cut = {
    frequenciesMhz,
    sweeps: sweeps.map(({ angleDeg, s21 }) => ({ angleDeg: angleDeg - boresightDeg, s21 })),
  };
  return memoized((frequencyMhz: number) => studyEchoes(cut, frequencyMhz), studies)(readFrequencyMhz(data));
}

export interface BandReadings {
  /** One for each band, in the order of measurement. */
  readings: LevelSample[];
  gating: { gate: Gate; isAutomatic: boolean; errorDb: number; study: EchoStudy } | null;
  warnings: Notice[];
}

function readingsOf(sweeps: Sweep[], values: { value: Complex; sigmaDb?: number }[]): LevelSample[] {
  const readings = sweeps.map(({ timeS, step }, i): LevelSample => {
    const { value, sigmaDb } = values[i]!;
    const powerDbm = powerToDb(squaredSize(value));
    const phaseDeg = toDegrees(argumentRad(value));
    return { timeS, step, powerDbm, phaseDeg, raw: null, exposureS: 0, sigmaDb };
  });
  return readings.filter(({ powerDbm }) => Number.isFinite(powerDbm)).sort((a, b) => a.step! - b.step!);
}

/** What takes the place of a run's own readings where it is gated, or read at another frequency. Otherwise null. */
export function bandReadings(data: RunData): BandReadings | null {
  const { gate: wanted, frequencyMhz } = data.run.analysis ?? {};
  if (!(wanted || frequencyMhz) || !hasBands(data)) return null;
  const { sweeps, oddCount } = bandsOf(data.samples);
  const warnings =
    oddCount > 0
      ? [notice('other-band', `Angles left out because they were swept over another band: ${oddCount}.`)]
      : [];
  const study = wanted && echoStudyOf(data);
  if (wanted && study && !('code' in study)) {
    const gate = wanted === 'auto' ? study.automatic : wanted;
    const { values, errorDb } = study.gated(gate);
    const gating = { gate, isAutomatic: wanted === 'auto', errorDb, study };
    return { readings: readingsOf(sweeps, values), gating, warnings };
  }
  if (study && 'code' in study) warnings.push(study);
  // Over a range's length, phase turns too fast with frequency to be interpolated.
  const wantedMhz = readFrequencyMhz(data);
  const { frequenciesMhz } = sweeps[0]!;
  const offsMhz = frequenciesMhz.map((mhz) => Math.abs(mhz - wantedMhz));
  const at = offsMhz.indexOf(minimum(offsMhz));
  if (offsMhz[at]! > 1e-3) warnings.push(nearestPoint(frequenciesMhz[at]!));
  const values = sweeps.map(({ s21 }) => ({ value: complex(s21[2 * at]!, s21[2 * at + 1]) }));
  return { readings: readingsOf(sweeps, values), gating: null, warnings };
}
