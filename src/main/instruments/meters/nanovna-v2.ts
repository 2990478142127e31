import { complex, over } from '../../../shared/numerics/complex.ts';
import { InstrumentFault, retried } from '../core/fault.ts';
import { Dialogue } from '../links/dialogue.ts';
import { baudOption, yesNoOption, type Driver } from '../links/driver.ts';
import { levelOfS21, type Outcome } from './level.ts';
import type { Meter } from './meter.ts';
import { polledMeter, pollingOptions } from './polled.ts';
import { wholeHz } from './tuning.ts';

const REGISTER = { start: 0x00, step: 0x10, points: 0x20, valuesEach: 0x22, mode: 0x26, fifo: 0x30 };
const MODE = { ownScreen: 2, calibrated: 3 };
const RECORD_BYTES = 32;
const RECORD_S = 0.035;
const SWEEP_POINTS = 21;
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

function levelOfRecords(records: Buffer[]): Outcome {
  const firstIndex = indexOf(records[0]!);
  if (records.some((record, i) => indexOf(record) !== (firstIndex + i) % SWEEP_POINTS))
    return { garbled: 'the records are garbled or out of order' };
  // The first may have begun before the queue was emptied, and old firmware spoils index 0.
  const fresh = records.slice(1).filter((record) => indexOf(record) !== 0);
  const wave = (record: Buffer, at: number) => complex(record.readInt32LE(at), record.readInt32LE(at + 4));
  return levelOfS21(fresh.map((record) => over(wave(record, 16), wave(record, 0))));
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
    const count = options.integer('points', 2, 100) + 1;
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
      const mode = options.isYes('calibrated') && isLite ? write(REGISTER.mode, 1, MODE.calibrated) : '';

      // Not all firmware fills in the check byte. Once it has been seen to, it must.
      let hasCheckByte = false;
      return {
        identity: `${isLite ? 'LiteVNA' : 'NanoVNA V2'}, firmware ${major}.${minor}`,
        setFrequency: (frequencyMhz) =>
          dialogue.tell(
            write(REGISTER.start, 8, wholeHz(frequencyMhz) - (stepHz * (SWEEP_POINTS - 1)) / 2) +
              write(REGISTER.step, 8, stepHz) +
              write(REGISTER.points, 2, SWEEP_POINTS) +
              write(REGISTER.valuesEach, 2, 1) +
              mode,
          ),
        async measure() {
          // A full queue drops new records and keeps old ones, so it is emptied before every reading.
          const command = write(REGISTER.fifo, 1, 0) + String.fromCharCode(0x18, REGISTER.fifo, count);
          const bytes = await dialogue.askWhole(command, timeoutS + count * RECORD_S, 'binary', (reply) =>
            reply.length >= count * RECORD_BYTES ? Buffer.from(reply, 'latin1') : undefined,
          );
          const records = Array.from({ length: count }, (_, i) =>
            bytes.subarray(i * RECORD_BYTES, (i + 1) * RECORD_BYTES),
          );
          const checked = records.filter(isChecked).length;
          hasCheckByte ||= checked >= Math.max(3, count - 1);
          return hasCheckByte && checked < count
            ? { garbled: 'a record is garbled: it fails its check' }
            : levelOfRecords(records);
        },
        resync: async () => void (await greet()),
        close: () => dialogue.close(write(REGISTER.mode, 1, MODE.ownScreen)),
      };
    });
  },
};
