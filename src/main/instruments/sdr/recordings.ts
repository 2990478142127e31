import { InputError } from '../../../shared/base/errors.ts';
import { sentences } from '../../../shared/base/notice.ts';
import { quoted } from '../../../shared/base/text.ts';
import { bounded, validate } from '../../../shared/base/validate.ts';
import { readSigmfMeta, type SigmfMeta } from '../../../shared/formats/sigmf.ts';
import { SAMPLE_FORMATS, sampleFormat } from '../../../shared/radiometer/sample-format.ts';
import type { DriverInfo, DriverOption } from '../../../shared/records/api.ts';
import { readTextFile } from '../../files/files.ts';
import type { Options } from '../core/options.ts';
import type { LocalDriver } from '../links/driver.ts';
import type { Meter } from '../meters/meter.ts';
import { openBytes } from './byte-source.ts';
import { playback, type Recording } from './playback.ts';
import { RADIO_OPTIONS, radioSettings } from './radio.ts';
import { RadioMeter } from './radio-meter.ts';
import { megahertz } from './tuning.ts';

const RATE_LIMITS = [1000, 200e6] as const;
export const UNKNOWN_GAIN =
  "Feedbench cannot see this radio's gain. Its AGC must be off (to rtl_sdr, -g 0 means automatic).";
const OPTIONS: DriverOption[] = [
  { name: 'rate', label: 'Samples a second' },
  { name: 'center', label: "The radio's center frequency (MHz)" },
  { name: 'gain', label: 'The gain that was set, for the record (dB)' },
  { name: 'fullscale', label: 'The value at which the radio clips' },
  ...RADIO_OPTIONS,
];

interface RecordingDriver extends LocalDriver<Meter> {
  /** Checks the options and any metadata, and returns the step that opens the samples. */
  describe(address: string, options: Options): (stop?: AbortSignal) => Recording | Promise<Recording>;
}

/** Options override what the recording says of itself. */
function recordingOpener(path: string, meta: SigmfMeta, options: Options): () => Recording {
  const givenHz = options.optionalNumber('rate', ...RATE_LIMITS) ?? meta.rateHz;
  if (givenHz === undefined) throw new InputError('The sample rate is not known. Give it as in ?rate=2048000.');
  const rateHz = validate(bounded('The sample rate', ...RATE_LIMITS), givenHz);
  const centerMhz = options.optionalNumber('center', 0.001, 300_000);
  const centerHz = centerMhz === undefined ? meta.centerHz : 1e6 * centerMhz;
  const gainDb = options.optionalNumber('gain', -100, 200);
  const format = {
    ...meta.format,
    fullScale: options.optionalNumber('fullscale', 1e-6, 2 ** 32) ?? meta.format.fullScale,
  };
  const identity = [
    `${format.name} samples${meta.hardware ? ` of ${quoted(meta.hardware)}` : ''}`,
    `${rateHz} S/s${centerHz === undefined ? '' : ` at ${megahertz(centerHz)}`}`,
    gainDb === undefined ? 'gain not known' : `gain said to be ${gainDb} dB`,
  ].join(', ');
  const warnings = [UNKNOWN_GAIN, ...sentences(meta.warnings)];
  if (format.roundingPower === 0 && options.text('fullscale') === undefined)
    warnings.push(
      'Floating-point samples are taken to clip at ±1. If the radio clips elsewhere, set the option fullscale.',
    );
  return () => ({ ...openBytes(path), format, rateHz, reach: { centerHz }, identity, warnings });
}

export function recordingDriver(info: DriverInfo, describe: RecordingDriver['describe']): RecordingDriver {
  return {
    ...info,
    describe,
    configureLocal(address, options) {
      const settings = radioSettings(options);
      const open = describe(address, options);
      return async () => RadioMeter.open(playback(await open()), settings);
    },
  };
}

const formatNames = SAMPLE_FORMATS.map(({ name }) => name);

const rawDriver = recordingDriver(
  {
    name: 'iq',
    label: 'Raw IQ from a pipe or a file',
    exampleAddress: '-?format=cu8&rate=2048000',
    options: [{ name: 'format', label: 'Sample format', choices: formatNames }, ...OPTIONS],
  },
  (address, options) => {
    // No default: a signed stream read as unsigned gives levels that look right and are not.
    const format = sampleFormat(options.text('format') ?? '');
    if (!format) throw new InputError('Give the option format: cu8 for rtl_sdr, ci8 for a HackRF, ci16_le or cf32_le.');
    const meta = { format, rateHz: undefined, centerHz: undefined, hardware: undefined, warnings: [] };
    return recordingOpener(address, meta, options);
  },
);

const sigmfDriver = recordingDriver(
  { name: 'sigmf', label: 'A SigMF recording', exampleAddress: 'sun.sigmf-meta', options: OPTIONS },
  (address, options) => {
    if (address.endsWith('.sigmf')) throw new InputError(`Unpack the archive first: tar xf ${address}`);
    const stem = address.replace(/\.sigmf-(?:meta|data)$/, '');
    return recordingOpener(`${stem}.sigmf-data`, readSigmfMeta(readTextFile(`${stem}.sigmf-meta`)), options);
  },
);

export const RECORDINGS = [rawDriver, sigmfDriver];
