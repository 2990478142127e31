import { InputError } from '../../../shared/base/errors.ts';
import { InstrumentFault } from '../core/fault.ts';
import { isPlausibleRatio, type Band, type AnalyzerPoint } from './meter.ts';
import { wholeHz } from './tuning.ts';

/** As much of a band as an analyzer measures at one command. */
export interface BandPart {
  startHz: number;
  stepHz: number;
  count: number;
}

export interface Analyzer {
  isCalibrated(): Promise<boolean>;
  /** Afterward, readings are at the tuned frequency again. */
  scan(segment: BandPart): Promise<AnalyzerPoint[]>;
}

/** Every NanoVNA takes this many, and they fit the queue of a V2. */
const SEGMENT_POINTS = 101;
const MOST_POINTS = 4001;
const LOWEST_MHZ = 0.05;

/** Checks a band, and cuts it into parts of about equal length, so that none is a single point. */
export function bandPartsOf({ startMhz, stopMhz, pointCount }: Band): BandPart[] {
  if (!Number.isInteger(pointCount) || pointCount < 2 || pointCount > MOST_POINTS)
    throw new InputError(`A band takes a whole number of points, from 2 to ${MOST_POINTS}.`);
  if (!(startMhz >= LOWEST_MHZ)) throw new InputError(`A band cannot start below ${LOWEST_MHZ} MHz.`);
  const stepHz = Math.floor((wholeHz(stopMhz) - wholeHz(startMhz)) / (pointCount - 1));
  if (!(stepHz >= 1 && Number.isFinite(stepHz)))
    throw new InputError('A band must end above its start, by at least 1 Hz for each point.');
  const parts = Math.ceil(pointCount / SEGMENT_POINTS);
  const firstOf = (part: number): number => Math.round((part * pointCount) / parts);
  return Array.from({ length: parts }, (_, part) => ({
    startHz: wholeHz(startMhz) + firstOf(part) * stepHz,
    stepHz,
    count: firstOf(part + 1) - firstOf(part),
  }));
}

export const frequenciesOf = ({ startHz, stepHz, count }: BandPart): number[] =>
  Array.from({ length: count }, (_, i) => startHz + i * stepHz);

/** Gives measured values their frequencies, or throws the fault of a damaged scan. */
export function bandPoints(
  name: string,
  segment: BandPart,
  values: Omit<AnalyzerPoint, 'frequencyHz'>[] | { garbled: string },
): AnalyzerPoint[] {
  if (!('garbled' in values) && values.every(({ s11, s21 }) => isPlausibleRatio(s11) && isPlausibleRatio(s21)))
    return frequenciesOf(segment).map((frequencyHz, i) => ({ frequencyHz, ...values[i]! }));
  const reason = 'garbled' in values ? values.garbled : 'a value is implausibly large';
  throw new InstrumentFault(
    'garbled',
    `The ${name} gave no usable sweep: ${reason}. Check its cable and the wire log.`,
  );
}
