import { isSaid, notice, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { levelDb } from '../../feed/septum/waves/ports.ts';
import { interpolate } from '../../numerics/interpolate.ts';
import { maximum } from '../../numerics/statistics.ts';
import { fromTrace, type BandSample } from '../../records/band.ts';
import { runWarnings, type RunData } from '../../records/run.ts';

/** More than this comes back from no passive feed, whatever the calibration's small errors. */
const ACTIVE_DB = 0.5;

/** What an analyzer saw with its source on one port. Levels are negative, and null where they were not measured. */
export interface PortLevels {
  frequenciesMhz: number[];
  reflectionsDb: number[] | null;
  couplingsDb: number[] | null;
  /** At the working frequency. */
  reflectionDb: number | null;
  couplingDb: number | null;
}

export interface PortsResult {
  frequencyMhz: number | null;
  /** The analyzer's first port, and the second if that was driven too. */
  ports: PortLevels[];
  warnings: Notice[];
}

function levelsOf({ frequenciesMhz, s11, s21 }: BandSample, workingMhz: number | null): PortLevels {
  const [reflectionsDb = null, couplingsDb = null] = [s11, s21].map((trace) => trace && fromTrace(trace).map(levelDb));
  const at = (levelsDb: number[] | null): number | null =>
    levelsDb && workingMhz ? interpolate(frequenciesMhz, levelsDb, workingMhz) : null;
  return { frequenciesMhz, reflectionsDb, couplingsDb, reflectionDb: at(reflectionsDb), couplingDb: at(couplingsDb) };
}

export function analyzePorts(data: RunData): PortsResult {
  const { frequencyMhz } = data.run.setup;
  const bands = data.samples.bands ?? [];
  const ports = bands.map((band) => levelsOf(band, frequencyMhz));
  const [first] = ports;
  const highestDb = maximum(ports.flatMap((port) => [...(port.reflectionsDb ?? []), ...(port.couplingsDb ?? [])]));
  const otherOhm = bands.find(({ referenceOhm }) => referenceOhm !== 50)?.referenceOhm;
  const doubts = [
    first &&
      (first.reflectionDb ?? first.couplingDb) === null &&
      notice(
        'sweep-misses-frequency',
        `The sweep goes from ${rounded(first.frequenciesMhz[0]!, 2)} to ${rounded(first.frequenciesMhz.at(-1)!, 2)} MHz, and misses the working frequency.`,
      ),
    bands.some(({ isCalibrated }) => isCalibrated === false) &&
      notice(
        'uncalibrated',
        'The analyzer applied no calibration, so these levels include its own errors and its cables. Calibrate in its own program, and store the Touchstone file from there.',
      ),
    highestDb > ACTIVE_DB &&
      notice(
        'gain-in-passive-feed',
        `The level reaches +${rounded(highestDb)} dB, which no feed gives. Check the calibration, and take any amplifier out.`,
      ),
    otherOhm !== undefined &&
      notice('other-impedance', `The levels are for ${rounded(otherOhm)} Ω, and the prediction is for 50 Ω.`),
  ];
  return {
    frequencyMhz,
    ports,
    warnings: [...runWarnings(data), ...doubts.filter(isSaid)],
  };
}
