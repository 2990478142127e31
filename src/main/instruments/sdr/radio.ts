import { InputError } from '../../../shared/base/errors.ts';
import type { AudioChoice } from '../../../shared/radiometer/plan.ts';
import type { SampleFormat } from '../../../shared/radiometer/sample-format.ts';
import type { DriverOption } from '../../../shared/records/api.ts';
import type { InstrumentFault } from '../core/fault.ts';
import type { Options } from '../core/options.ts';
import type { SignalKind } from '../meters/meter.ts';

const BAND_SHARE = 0.9;

export const RADIO_OPTIONS: DriverOption[] = [
  { name: 'if', label: "A converter's IF (MHz)" },
  { name: 'lo', label: "Or a converter's LO (MHz)" },
  { name: 'freq', label: 'Frequency until a run sets one (MHz)' },
  { name: 'mode', label: 'What to measure', fallback: 'auto', choices: ['auto', 'noise', 'carrier'] },
  { name: 'interval', label: 'Time for one reading (s)', fallback: '0.1' },
  { name: 'band', label: 'Share of the sampled band to use', fallback: String(BAND_SHARE) },
  { name: 'span', label: 'Look this far to each side for a carrier (kHz)' },
  { name: 'settle', label: 'Discard after tuning (s)', fallback: '0.3' },
  { name: 'latency', label: 'Allowance for the link (s)', fallback: '0.05' },
  { name: 'timeout', label: 'Longest silence or delay (s)', fallback: '6' },
];

export interface RadioSettings {
  ifMhz: number | undefined;
  loMhz: number | undefined;
  idleMhz: number | undefined;
  mode: SignalKind | 'auto';
  intervalS: number;
  bandShare: number;
  spanKhz: number | undefined;
  settleS: number;
  latencyS: number;
  timeoutS: number;
}

export function radioSettings(options: Options): RadioSettings {
  const [ifMhz, loMhz, idleMhz] = ['if', 'lo', 'freq'].map((name) => options.optionalNumber(name, 0.001, 300_000));
  if (ifMhz !== undefined && loMhz !== undefined) throw new InputError('Give the option if or lo, not both.');
  return {
    ifMhz,
    loMhz,
    idleMhz,
    mode: options.text('mode') as RadioSettings['mode'],
    intervalS: options.number('interval', 0.01, 2),
    bandShare: options.optionalNumber('band', 0.2, 1) ?? BAND_SHARE,
    spanKhz: options.optionalNumber('span', 1, 100_000),
    settleS: options.number('settle', 0, 10),
    latencyS: options.number('latency', 0, 60),
    timeoutS: options.number('timeout', 0.1, 3600),
  };
}

export interface IqStream {
  format: SampleFormat;
  /** Marks a receiver's audio, as against IQ. The meter fills in what it chooses, so that a reopening keeps it. */
  audio?: AudioChoice;
  rateHz: number;
  /** What a radio can be tuned to, or where a recording was made, if that is known. */
  reach: { minHz: number; maxHz: number } | { centerHz: number | undefined };
}

export interface IqSink {
  samples(bytes: Uint8Array): void;
  /** About this many bytes of samples never came. */
  lost(byteCount: number): void;
  /** The radio says that its converter is overloaded. */
  overloaded(): void;
  warn(text: string, topic: string): void;
  ended(fault: InstrumentFault): void;
}

/** A source of samples at a fixed rate and gain. */
export interface Radio extends IqStream {
  /** For messages, such as "meter on localhost:1234". */
  name: string;
  /** The model, the rate and the gain. */
  identity: string;
  warnings: string[];
  /** It hands samples over this many at a time. */
  bufferSamples: number;
  /** How long the driver holds samples back. */
  heldS: number;
  /** False for a file, whose samples are never stale. */
  isLive: boolean;
  isSoundCard?: true;
  start(sink: IqSink): Promise<void>;
  /** Missing from a recording. */
  setCenter?(centerHz: number): Promise<void>;
  silence(seconds: number): InstrumentFault;
  close(): Promise<void>;
}
