import { EventEmitter } from 'node:events';
import { parseDecimal, quoted } from '../../../shared/base/text.ts';
import { argumentRad, complex, squaredSize, type Complex } from '../../../shared/numerics/complex.ts';
import { mean } from '../../../shared/numerics/statistics.ts';
import { dbToPower, powerToDb, toDegrees } from '../../../shared/numerics/units.ts';
import type { Spectrum } from '../../../shared/radiometer/spectrum.ts';
import type { InstrumentFault } from '../core/fault.ts';

export type Level = Pick<MeterReading, 'powerDbm' | 'phaseDeg' | 'raw'>;

/** A level, or why there is none: the reply was damaged, or was sound and says that the meter has no value. */
export type LevelOutcome = Level | { garbled: string } | { beyondRange: string };

/** No range has this much gain; a number that says so has lost its decimal point. */
const LARGEST_S21 = 1000;

export const isPlausibleRatio = (value: Complex): boolean => squaredSize(value) < LARGEST_S21 ** 2;

/** The vector mean of several values of S21, as a level in dB. */
export function levelOfS21(values: Complex[]): LevelOutcome {
  if (!values.every(isPlausibleRatio)) return { garbled: 'S21 is implausibly large' };
  const s21 = complex(mean(values.map(({ re }) => re)), mean(values.map(({ im }) => im)));
  const powerDbm = powerToDb(squaredSize(s21));
  if (!isPlausibleDbm(powerDbm)) return { beyondRange: 'S21 is zero' };
  return { powerDbm, phaseDeg: toDegrees(argumentRad(s21)), raw: Math.sqrt(squaredSize(s21)) };
}

/** The bare number of a laboratory meter, which sends a huge one where it has no reading. */
export function levelOfNumber(reply: string, unit: 'dBm' | 'W' = 'dBm'): LevelOutcome {
  const raw = parseDecimal(reply);
  if (raw === null) return { garbled: `${quoted(reply)} is garbled` };
  if (Math.abs(raw) > 1e30)
    return { beyondRange: `${quoted(reply)} is the meter's code for no valid reading (over or under range)` };
  if (unit === 'W' && raw <= 0) return { beyondRange: `${quoted(reply)} W is under the meter's range` };
  const powerDbm = unit === 'W' ? powerToDb(raw * 1000) : raw;
  return isPlausibleDbm(powerDbm) ? { powerDbm, raw } : { garbled: `${quoted(reply)} is no plausible level` };
}

/** Times are on the process's monotonic clock, `performance.now()`. */
export interface MeterReading {
  powerDbm: number;
  /** Of S21 as the meter gives it, where it measures phase. */
  phaseDeg?: number;
  /** The meter's own number. */
  raw: number;
  arrivedMs: number;
  /** The measurement began no earlier than this, so a dwell can tell it from one left over from the last angle. */
  notBeforeMs: number;
  exposureS: number;
}

/** Evenly spaced frequencies, with both ends. */
export interface Band {
  startMhz: number;
  stopMhz: number;
  pointCount: number;
}

export interface AnalyzerPoint {
  frequencyHz: number;
  s11: Complex;
  s21: Complex;
}

export interface BandSweep extends Pick<MeterReading, 'arrivedMs' | 'notBeforeMs'> {
  /** Rising in equal steps of whole hertz, so the last may fall a little short of the band's end. */
  points: AnalyzerPoint[];
  /** Whether the analyzer applied its own calibration. Without one, S11 says little about the antenna. */
  isCalibrated: boolean;
  warnings: string[];
}

export type SignalKind = 'carrier' | 'noise';

interface MeterEvents {
  reading: [MeterReading];
  /** A line or a value was left out, for this reason. */
  rejected: [string];
  /** Something that spoils readings, such as clipping. A run keeps the first on each topic. */
  warning: [text: string, topic: string];
  /** The meter works, but the level is beyond its range. It follows the `rejected` that says so. */
  beyondRange: [];
  /** No reading can be had. Readings may come again, unless the kind is `disconnected`. */
  fault: [InstrumentFault];
}

/** A source of power readings, whether the device streams them or has to be asked. */
export abstract class Meter extends EventEmitter<MeterEvents> {
  identity = '';
  /** What the user should know of every run made with this meter. */
  readonly warnings: string[] = [];
  readonly totals = { powerMw: 0, count: 0 };
  /** A radio's latest spectrum, for the screen. */
  spectrum: Spectrum | null = null;
  latest: MeterReading | null = null;
  /** The fault that has stopped the readings, until they come again. */
  fault: InstrumentFault | null = null;

  /** Tells the meter the working frequency, and whether it measures a carrier or noise, where it has a use for them. */
  async tune(_frequencyMhz: number, _signal: SignalKind): Promise<void> {}

  /**
   * Only a network analyzer has this. It measures a band once, and gives no readings meanwhile; they go on afterward at
   * the tuned frequency. The signal ends it within a hundred points.
   */
  sweepBand?: (band: Band, signal?: AbortSignal) => Promise<BandSweep>;

  abstract close(): Promise<void>;

  /** Resolves at the next reading that began no earlier than `fromMs`, or rejects with the fault that prevents it. */
  nextReading(fromMs = -Infinity): Promise<MeterReading> {
    if (this.fault?.kind === 'disconnected') return Promise.reject(this.fault);
    return new Promise((resolve, reject) => {
      const onReading = (reading: MeterReading): void => {
        if (reading.notBeforeMs < fromMs) return;
        this.off('reading', onReading).off('fault', onFault);
        resolve(reading);
      };
      const onFault = (fault: InstrumentFault): void => {
        this.off('reading', onReading);
        reject(fault);
      };
      this.on('reading', onReading).once('fault', onFault);
    });
  }

  protected deliver(reading: MeterReading): void {
    this.totals.powerMw += dbToPower(reading.powerDbm);
    this.totals.count++;
    this.latest = reading;
    this.fault = null;
    this.emit('reading', reading);
  }

  protected beyondRange(reason: string): void {
    this.latest = this.fault = null;
    this.emit('rejected', reason);
    this.emit('beyondRange');
  }

  protected fail(fault: InstrumentFault): void {
    this.latest = null;
    this.fault = fault;
    this.emit('fault', fault);
  }
}

/** No meter reads outside this; a number that does is damaged or in another unit. */
export const isPlausibleDbm = (powerDbm: number): boolean => Math.abs(powerDbm) <= 250;
