import { InputError } from '../../../shared/base/errors.ts';
import { sampleFormat } from '../../../shared/radiometer/sample-format.ts';
import { sleep, timer, type Timer } from '../core/clock.ts';
import { InstrumentFault } from '../core/fault.ts';
import { escaped } from '../core/wire-log.ts';
import type { Driver } from '../links/driver.ts';
import { silence, type Link } from '../links/link.ts';
import type { Meter } from '../meters/meter.ts';
import { RADIO_OPTIONS, radioSettings, type IqSink, type Radio } from './radio.ts';
import { RadioMeter } from './radio-meter.ts';
import { tunerOf } from './tuning.ts';

const COMMAND = {
  frequency: 1,
  rate: 2,
  manualGain: 3,
  gain: 4,
  ppm: 5,
  testMode: 7,
  digitalAgc: 8,
  directSampling: 9,
  offsetTuning: 10,
  biasTee: 14,
};
/** In the order of their codes. */
const DIRECT_INPUTS = ['off', 'I', 'Q'];
const DIRECT_REACH = { minHz: 0, maxHz: 28.8e6 };
const LAST_COMMAND_MS = 100;
const MAGIC = Buffer.from('RTL0');
const HEADER_BYTES = 12;
const BUFFER_SAMPLES = 131_072;

interface Wanted {
  rateHz: number;
  gainDb: number;
  ppm: number | undefined;
  biasTee: boolean | undefined;
  directInput: number;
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
  let limit: Timer;
  return new Promise<{ header: Buffer; attach(sink: IqSink): void }>((resolve, reject) => {
    const busy = `${silence(link, timeoutS).message} rtl_tcp serves one program at a time: close any other.`;
    const stranger = (): InstrumentFault =>
      new InstrumentFault(
        'garbled',
        `The ${link.name} does not greet as rtl_tcp does, but with "${escaped(header)}". Check the port number.`,
      );
    limit = timer(1000 * timeoutS, () => reject(header.length > 0 ? stranger() : new InstrumentFault('silent', busy)));
    const onData = (chunk: Buffer): void => {
      const missing = HEADER_BYTES - header.length;
      if (missing > 0) {
        header = Buffer.concat([header, chunk.subarray(0, missing)]);
        if (!MAGIC.subarray(0, header.length).equals(header.subarray(0, MAGIC.length))) reject(stranger());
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
  }).finally(() => limit.cancel());
}

async function openRtlTcp(link: Link, wanted: Wanted, timeoutS: number): Promise<Radio> {
  const { header, attach } = await greeting(link, timeoutS);
  const send = (command: keyof typeof COMMAND, value: number): void => {
    const bytes = Buffer.from([COMMAND[command], 0, 0, 0, 0]);
    bytes.writeUInt32BE(value >>> 0, 1);
    link.write(bytes);
  };
  const { rateHz, gainDb, ppm, biasTee, directInput } = wanted;
  const { name, reach, gains } = tunerOf(header.readUInt32BE(4), header.readUInt32BE(8));
  const miss = (tenthsDb: number): number => Math.abs(tenthsDb - 10 * gainDb);
  const tenthsDb = gains?.toSorted((a, b) => miss(a) - miss(b))[0] ?? Math.round(10 * gainDb);
  // The server keeps what its last client set. Leaving direct sampling restarts the tuner, so that comes first.
  send('directSampling', directInput);
  send('testMode', 0);
  // Rafael Micro's tuners have no offset tuning, and some drivers use the command for the bias tee there.
  if (/^(?:E4|FC)\d+$/.test(name)) send('offsetTuning', 0);
  send('rate', rateHz);
  if (ppm !== undefined) send('ppm', Math.round(ppm));
  // The tuner and the demodulator each have an AGC.
  send('manualGain', 1);
  send('digitalAgc', 0);
  send('gain', tenthsDb);
  if (biasTee !== undefined) send('biasTee', Number(biasTee));
  const gain = gains ? `gain ${tenthsDb / 10} dB` : `gain near ${tenthsDb / 10} dB (its steps are not known)`;
  return {
    name: link.name,
    identity: `rtl_tcp, ${directInput ? `direct sampling, ${rateHz} S/s` : `${name} tuner, ${rateHz} S/s, ${gain}`}, AGC off`,
    warnings: [],
    format: sampleFormat('cu8')!,
    rateHz,
    reach: directInput ? DIRECT_REACH : reach,
    bufferSamples: BUFFER_SAMPLES,
    heldS: 0,
    isLive: true,
    start: async (sink) => attach(sink),
    setCenter: async (centerHz) => send('frequency', centerHz),
    silence: (seconds) => silence(link, seconds),
    async close() {
      // The server would leave the voltage on the antenna's socket.
      try {
        if (biasTee) {
          send('biasTee', 0);
          await sleep(LAST_COMMAND_MS);
        }
      } catch {
        // The link has ended.
      }
      await link.close();
    },
  };
}

export const rtlTcpDriver: Driver<Meter> = {
  name: 'rtltcp',
  label: 'RTL-SDR, through rtl_tcp',
  exampleAddress: 'localhost:1234',
  options: [
    { name: 'gain', label: 'Tuner gain (dB)', fallback: '30' },
    { name: 'rate', label: 'Samples a second', fallback: '2048000' },
    { name: 'ppm', label: "Crystal correction, if not the server's (ppm)" },
    { name: 'bias', label: 'Bias tee', fallback: 'leave', choices: ['leave', 'on', 'off'] },
    { name: 'direct', label: 'Direct sampling, for an IF below 28.8 MHz', fallback: 'off', choices: DIRECT_INPUTS },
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
      ppm: options.optionalNumber('ppm', -500, 500),
      biasTee: options.text('bias') === 'leave' ? undefined : options.text('bias') === 'on',
      directInput: DIRECT_INPUTS.indexOf(options.text('direct')!),
    };
    return async (link) => RadioMeter.open(await openRtlTcp(link, wanted, settings.timeoutS), settings);
  },
};
