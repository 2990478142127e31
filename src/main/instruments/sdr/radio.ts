import type { AudioChoice } from '../../../shared/radiometer/plan.ts';
import type { SampleFormat } from '../../../shared/radiometer/sample-format.ts';
import type { InstrumentFault } from '../core/fault.ts';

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
