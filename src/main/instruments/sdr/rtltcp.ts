import { InputError } from '../../../shared/base/errors.ts';
import { sampleFormat } from '../../../shared/radiometer/sample-format.ts';
import { InstrumentFault } from '../core/fault.ts';
import type { Driver } from '../links/driver.ts';
import { silence, type Link } from '../links/link.ts';
import type { Meter } from '../meters/meter.ts';
import { RadioMeter } from './radio-meter.ts';
import type { IqSink, Radio } from './radio.ts';
import { tunerOf } from './rtl-tuners.ts';
import { RADIO_OPTIONS, radioSettings } from './settings.ts';

const COMMAND = { frequency: 1, rate: 2, manualGain: 3, gain: 4, ppm: 5, digitalAgc: 8, biasTee: 14 };
const MAGIC = Buffer.from('RTL0');
const HEADER_BYTES = 12;
const BUFFER_SAMPLES = 131_072;

interface Wanted {
  rateHz: number;
  gainDb: number;
  ppm: number;
  biasTee: boolean;
}

/** Reads the greeting. What follows it goes to the sink once there is one, with I and Q still paired. */
function greeting(link: Link, timeoutS: number): Promise<{ header: Buffer; attach(sink: IqSink): void }> {
  let header = Buffer.alloc(0);
  let sink: IqSink | undefined;
  let unheardBytes = 0;
  let ending: InstrumentFault | undefined;
  const attach = (given: IqSink): void => {
    sink = given;
    if (ending) sink.ended(ending);
  };
  let timer: NodeJS.Timeout;
  return new Promise<{ header: Buffer; attach(sink: IqSink): void }>((resolve, reject) => {
    const busy = `${silence(link, timeoutS).message} rtl_tcp serves one program at a time: close any other.`;
    timer = setTimeout(() => reject(new InstrumentFault('silent', busy)), 1000 * timeoutS);
    const onData = (chunk: Buffer): void => {
      const missing = HEADER_BYTES - header.length;
      if (missing > 0) {
        header = Buffer.concat([header, chunk.subarray(0, missing)]);
        if (!MAGIC.subarray(0, header.length).equals(header.subarray(0, MAGIC.length)))
          reject(
            new InstrumentFault('garbled', `The ${link.name} does not greet as rtl_tcp does. Check the port number.`),
          );
        if (header.length === HEADER_BYTES) resolve({ header, attach });
      }
      const bytes = chunk.subarray(missing);
      if (!sink) {
        unheardBytes += bytes.length;
      } else if (bytes.length > 0) {
        sink.samples(bytes.subarray(unheardBytes % 2));
        unheardBytes = 0;
      }
    };
    link.listen(onData, (fault) => {
      reject((ending = fault));
      sink?.ended(fault);
    });
  }).finally(() => clearTimeout(timer));
}

async function openRtlTcp(link: Link, wanted: Wanted, timeoutS: number): Promise<Radio> {
  const { header, attach } = await greeting(link, timeoutS);
  const send = (command: keyof typeof COMMAND, value: number): void => {
    const bytes = Buffer.from([COMMAND[command], 0, 0, 0, 0]);
    bytes.writeUInt32BE(value >>> 0, 1);
    link.write(bytes);
  };
  const { rateHz, gainDb, ppm, biasTee } = wanted;
  const { name, reach, gains } = tunerOf(header.readUInt32BE(4), header.readUInt32BE(8));
  const miss = (tenthsDb: number): number => Math.abs(tenthsDb - 10 * gainDb);
  const tenthsDb = gains?.toSorted((a, b) => miss(a) - miss(b))[0] ?? Math.round(10 * gainDb);
  send('rate', rateHz);
  send('ppm', ppm);
  // The tuner and the demodulator each have an AGC.
  send('manualGain', 1);
  send('digitalAgc', 0);
  send('gain', tenthsDb);
  if (biasTee) send('biasTee', 1);
  const gain = gains ? `gain ${tenthsDb / 10} dB` : `gain near ${tenthsDb / 10} dB (its steps are not known)`;
  return {
    name: link.name,
    identity: `rtl_tcp, ${name} tuner, ${rateHz} S/s, ${gain}, AGC off`,
    warnings: [],
    format: sampleFormat('cu8')!,
    rateHz,
    reach,
    bufferSamples: BUFFER_SAMPLES,
    heldS: 0,
    isLive: true,
    start: async (sink) => attach(sink),
    setCenter: async (centerHz) => send('frequency', centerHz),
    silence: (seconds) => silence(link, seconds),
    close: () => link.close(),
  };
}

export const rtlTcpDriver: Driver<Meter> = {
  name: 'rtltcp',
  label: 'RTL-SDR, through rtl_tcp',
  exampleAddress: 'localhost:1234',
  options: [
    { name: 'gain', label: 'Tuner gain (dB)', fallback: '30' },
    { name: 'rate', label: 'Samples a second', fallback: '2048000' },
    { name: 'ppm', label: 'Crystal correction (ppm)', fallback: '0' },
    { name: 'bias', label: 'Bias tee', fallback: 'leave', choices: ['leave', 'on'] },
    ...RADIO_OPTIONS,
  ],
  configure(options) {
    const settings = radioSettings(options);
    const rateHz = Math.round(options.number('rate', 225_001, 3_200_000));
    // The server would keep its old rate, and not say so.
    if (rateHz > 300_000 && rateHz <= 900_000)
      throw new InputError('An RTL-SDR has no rate from 300001 to 900000. Try 250000 or 1024000.');
    const wanted = {
      rateHz,
      gainDb: options.number('gain', -10, 60),
      ppm: Math.round(options.number('ppm', -500, 500)),
      biasTee: options.text('bias') === 'on',
    };
    return async (link) => RadioMeter.open(await openRtlTcp(link, wanted, settings.timeoutS), settings);
  },
};
