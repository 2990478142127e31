import { quoted } from '../../../shared/base/text.ts';
import { sampleFormat } from '../../../shared/radiometer/sample-format.ts';
import { InstrumentFault } from '../core/fault.ts';
import { BAUD_OPTION, type Driver } from '../links/driver.ts';
import { silence, type Link } from '../links/link.ts';
import type { Meter } from '../meters/meter.ts';
import { RADIO_OPTIONS, radioSettings, type Radio } from './radio.ts';
import { RadioMeter } from './radio-meter.ts';
import { DATA_BYTES } from './sdriq-frames.ts';
import { SdrIqPort } from './sdriq-port.ts';
import { megahertz } from './tuning.ts';

const RATES = ['8138', '16276', '37793', '55556', '111111', '158730', '196078'];
const CHANNEL = 0;

const fourBytes = (value: number): number[] => [0, 8, 16, 24].map((shift) => (value >>> shift) & 0xff);

interface Wanted {
  rateHz: number;
  rfGainDb: number;
  ifGainDb: number;
}

async function openSdrIq(link: Link, wanted: Wanted, timeoutS: number): Promise<Radio> {
  const port = new SdrIqPort(link, timeoutS);
  /** Sets a signed number of `size` bytes, and gives the one that the radio says it has applied. */
  const set = async (
    name: 'rate' | 'rfGain' | 'ifGain' | 'frequency',
    value: number,
    size: number,
  ): Promise<number> => {
    const spare = name === 'frequency' ? [0] : [];
    const reply = await port.ask(name, [CHANNEL, ...fourBytes(value).slice(0, size), ...spare]);
    if (reply.length > size) return reply.readIntLE(1, size);
    throw new InstrumentFault('garbled', `The ${link.name} did not confirm its "${name}". Check that it is an SDR-IQ.`);
  };
  const confirm = (name: string, applied: number, value: number, shown: (value: number) => string): void => {
    // The radio may round to its own steps.
    if (Math.abs(applied - value) <= 2) return;
    throw new InstrumentFault(
      'rejected',
      `The ${link.name} took the ${name} ${shown(applied)} for ${shown(value)}. Choose another.`,
    );
  };
  await port.quiet();
  const model = (await port.ask('name')).toString('latin1').split('\0')[0]!;
  const { rateHz } = wanted;
  confirm('rate', await set('rate', rateHz, 4), rateHz, String);
  const rfGainDb = await set('rfGain', wanted.rfGainDb, 1);
  const ifGainDb = await set('ifGain', wanted.ifGainDb, 1);
  const format = sampleFormat('ci16_le')!;
  const bufferSamples = DATA_BYTES / format.sampleBytes;
  return {
    name: link.name,
    identity: `RFspace ${quoted(model)}, ${rateHz} S/s, RF gain ${rfGainDb} dB, IF gain ${ifGainDb} dB`,
    warnings: [],
    format,
    rateHz,
    reach: { minHz: 0, maxHz: 33.3e6 },
    bufferSamples,
    heldS: bufferSamples / rateHz,
    isLive: true,
    start: (sink) => port.run(sink),
    setCenter: async (centerHz) => confirm('frequency', await set('frequency', centerHz, 4), centerHz, megahertz),
    silence: (seconds) => silence(link, seconds),
    close: () => port.close(),
  };
}

export const sdrIqDriver: Driver<Meter> = {
  name: 'sdriq',
  label: 'RFspace SDR-IQ, behind a converter',
  exampleAddress: '/dev/ttyUSB0',
  options: [
    { ...BAUD_OPTION, fallback: '230400' },
    { name: 'rate', label: 'Samples a second', fallback: '196078', choices: RATES },
    { name: 'rfgain', label: 'RF gain (dB)', fallback: '0', choices: ['0', '-10', '-20', '-30'] },
    { name: 'ifgain', label: 'IF gain (dB)', fallback: '12', choices: ['0', '6', '12', '18', '24'] },
    ...RADIO_OPTIONS,
  ],
  configure(options) {
    const settings = radioSettings(options);
    const chosen = (name: string): number => Number(options.text(name));
    const wanted = { rateHz: chosen('rate'), rfGainDb: chosen('rfgain'), ifGainDb: chosen('ifgain') };
    return async (link) => RadioMeter.open(await openSdrIq(link, wanted, settings.timeoutS), settings);
  },
};
