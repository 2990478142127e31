import { complex, over, type Complex } from '../../../shared/numerics/complex.ts';
import { InstrumentFault, retried } from '../core/fault.ts';
import { Dialogue } from '../links/dialogue.ts';
import { baudOption, yesNoOption, type Driver } from '../links/driver.ts';
import { bandPoints, type BandPart } from './band.ts';
import { levelOfS21, type AnalyzerPoint, type Meter } from './meter.ts';
import { polledMeter, pollingOptions } from './polled.ts';
import { wholeHz, type Reach } from './tuning.ts';

const REGISTER = { start: 0x00, step: 0x10, points: 0x20, valuesEach: 0x22, mode: 0x26, fifo: 0x30, channels: 0x44 };
const MODE = { raw: 0, ownScreen: 2, calibrated: 3 };
const BOTH_CHANNELS = 0;
const RECORD_BYTES = 32;
const RECORD_S = 0.035;
const SWEEP_POINTS = 21;
const LOWEST_HZ = 50_000;
const WAVE_AT = { forward: 0, reflected: 8, through: 16 };
const BOOTLOADER = 0xff;
/** Eight no-ops end any half-sent command. Then five registers are read, between two commands that give a "2". */
const GREETING = `${'\0'.repeat(8)}\r\x10\xf0\x10\xf1\x10\xf2\x10\xf3\x10\xf4\r`;

function write(register: number, size: 1 | 2 | 8, value: number): string {
  const data = Buffer.alloc(8);
  data.writeBigUInt64LE(BigInt(value));
  return String.fromCharCode(0x20 + Math.log2(size), register, ...data.subarray(0, size));
}

function readVersion(reply: string): { hardware: number; major: number; minor: number } | undefined {
  const [opening, variant, , hardware = 0, major = 0, minor = 0, closing] = Buffer.from(reply.slice(-7), 'latin1');
  return opening === 0x32 && variant === 2 && closing === 0x32 ? { hardware, major, minor } : undefined;
}

const isChecked = (record: Buffer): boolean =>
  record.subarray(0, -1).reduce((check, byte) => (check ^ (2 * check + 1) ^ byte) & 0xff, 0x46) === record.at(-1);
const indexOf = (record: Buffer): number => record.readUInt16LE(24);

function ratio(record: Buffer, name: 'reflected' | 'through'): Complex {
  const wave = (at: number): Complex => complex(record.readInt32LE(at), record.readInt32LE(at + 4));
  return over(wave(WAVE_AT[name]), wave(WAVE_AT.forward));
}

const sweepRegisters = ({ startHz, stepHz, count }: BandPart): string =>
  write(REGISTER.start, 8, startHz) +
  write(REGISTER.step, 8, stepHz) +
  write(REGISTER.points, 2, count) +
  write(REGISTER.valuesEach, 2, 1);

/** By NanoVNA-Saver's table. The boards from revision 5 on differ, and are left to their firmware. */
function reachOf(hardware: number, isLite: boolean): Reach | undefined {
  if (isLite) return { model: 'LiteVNA', ratedMhz: 6300, highestMhz: Infinity };
  return hardware > 4 ? undefined : { model: 'NanoVNA V2', ratedMhz: hardware < 4 ? 3000 : 4400, highestMhz: 4400 };
}

export const nanoVnaV2Driver: Driver<Meter> = {
  name: 'nanovna2',
  label: 'NanoVNA V2 or LiteVNA (with phase)',
  exampleAddress: '/dev/ttyACM0',
  options: [
    baudOption(115_200),
    { name: 'points', label: 'Points averaged in a reading', fallback: '4' },
    { name: 'step', label: 'Sweep step, if the firmware needs one (Hz)', fallback: '0' },
    yesNoOption('calibrated', "Apply a LiteVNA's own calibration"),
    ...pollingOptions(3),
  ],
  configure(options) {
    const points = options.integer('points', 2, 100);
    const stepHz = options.integer('step', 0, 100);
    return polledMeter(options, async (link, timeoutS, warn) => {
      const dialogue = new Dialogue(link);
      const greet = () => dialogue.askWhole(GREETING, timeoutS, 'binary', readVersion);
      const { hardware, major, minor } = await retried(2, greet);
      if (major === BOOTLOADER)
        throw new InstrumentFault(
          'rejected',
          `The ${link.name} is in its bootloader. Switch it off and on, with no key held.`,
        );
      const isLite = hardware === 2 && major === 2;
      if (options.isYes('calibrated') && !isLite)
        warn('Only a LiteVNA applies its calibration; these readings are raw.');
      const isCalibrated = options.isYes('calibrated') && isLite;
      // The last program may have left it in another mode, and a LiteVNA measuring only one of S11 and S21.
      const channels = isLite ? write(REGISTER.channels, 1, BOTH_CHANNELS) : '';
      const mode = channels + write(REGISTER.mode, 1, isCalibrated ? MODE.calibrated : MODE.raw);

      // Not all firmware fills in the check byte. Once it has been seen to, it must.
      let hasCheckByte = false;
      /** New records of a sweep with `cycle` points. */
      const fetchRecords = async (wanted: number, cycle: number): Promise<Buffer[] | { garbled: string }> => {
        // A full queue drops new records and keeps old ones, so it is emptied. The first may have begun before that.
        const count = wanted + 1;
        const command = write(REGISTER.fifo, 1, 0) + String.fromCharCode(0x18, REGISTER.fifo, count);
        const bytes = await dialogue.askWhole(command, timeoutS + count * RECORD_S, 'binary', (reply) =>
          reply.length >= count * RECORD_BYTES ? Buffer.from(reply, 'latin1') : undefined,
        );
        const records = Array.from({ length: count }, (_, i) =>
          bytes.subarray(i * RECORD_BYTES, (i + 1) * RECORD_BYTES),
        );
        const checked = records.filter(isChecked).length;
        hasCheckByte ||= checked >= Math.max(3, count - 1);
        if (hasCheckByte && checked < count) return { garbled: 'a record is garbled: it fails its check' };
        const fresh = records.slice(1);
        const isInOrder = fresh.every((record, i) => indexOf(record) === (indexOf(fresh[0]!) + i) % cycle);
        return isInOrder ? fresh : { garbled: 'the records are garbled or out of order' };
      };

      let tuning = '';
      const scan = async (segment: BandPart): Promise<AnalyzerPoint[]> => {
        // Old firmware spoils index 0, so the sweep begins one step early where it can.
        const spare = segment.startHz - segment.stepHz >= LOWEST_HZ ? 1 : 0;
        const count = segment.count + spare;
        await dialogue.tell(
          sweepRegisters({ ...segment, startHz: segment.startHz - spare * segment.stepHz, count }) + mode,
        );
        const records = await fetchRecords(count, count).finally(() => dialogue.tell(tuning));
        if ('garbled' in records) return bandPoints(link.name, segment, records);
        const inOrder = records.toSorted((a, b) => indexOf(a) - indexOf(b)).slice(spare);
        const pairs = inOrder.map((record) => ({ s11: ratio(record, 'reflected'), s21: ratio(record, 'through') }));
        return bandPoints(link.name, segment, pairs);
      };
      return {
        identity: `${isLite ? 'LiteVNA' : 'NanoVNA V2'}, firmware ${major}.${minor}`,
        reach: reachOf(hardware, isLite),
        analyzer: { scan, isCalibrated: async () => isCalibrated },
        setFrequency(frequencyMhz) {
          const startHz = wholeHz(frequencyMhz) - (stepHz * (SWEEP_POINTS - 1)) / 2;
          return dialogue.tell((tuning = sweepRegisters({ startHz, stepHz, count: SWEEP_POINTS }) + mode));
        },
        async measure() {
          const records = await fetchRecords(points, SWEEP_POINTS);
          if ('garbled' in records) return records;
          return levelOfS21(
            records.filter((record) => indexOf(record) !== 0).map((record) => ratio(record, 'through')),
          );
        },
        resync: async () => {
          await greet();
        },
        close: () => dialogue.close([write(REGISTER.mode, 1, MODE.ownScreen)]),
      };
    });
  },
};
