import { complex, type Complex } from '../../../shared/numerics/complex.ts';
import { InstrumentFault, retried } from '../core/fault.ts';
import { baudOption, type Driver } from '../links/driver.ts';
import { Shell } from '../links/shell.ts';
import { bandPoints, frequenciesOf, type BandPart } from './band.ts';
import { levelOfS21, type Meter } from './meter.ts';
import { polledMeter, pollingOptions, type Warn } from './polled.ts';
import { isRefusal, refusalFault, parseScanRows } from './scan-rows.ts';
import { wholeHz, type Reach } from './tuning.ts';

const MASK = { frequency: 1, s11: 2, s21: 4 };
const NARROWEST_HZ = 10;
const RETUNE_S = 0.01;
const MOST_POINTS = 101;
/** A NanoVNA-F V2 refuses a short scan with "sweep points exceeds range 11 -201". */
const POINTS_RANGE = /points exceeds range (\d+) ?- ?\d+/;
/** The boards with an Si5351, whose firmware takes a frequency beyond its last harmonic. */
const HARMONIC_BOARD = /^NanoVNA(?:[ -]H ?4?)?$/i;
const HARMONIC_REACH: Reach = { model: 'NanoVNA', ratedMhz: 1500, highestMhz: 2700 };

type Channel = 's11' | 's21';
type Rows = ReturnType<typeof parseScanRows>;

/**
 * Gives the bandwidth in force, or the narrowest if it is not known. The original firmware takes hertz. NanoVNA-D takes
 * a divider, shows what its present one comes to, and keeps it when it is switched off.
 */
async function setBandwidth(shell: Shell, wantedHz: number | undefined, warn: Warn): Promise<number> {
  const [, divider, shownHz] = /(\d+) \((\d+) ?Hz\)/.exec(await shell.shown('bandwidth')) ?? [];
  const presentHz = Number(shownHz) || NARROWEST_HZ;
  if (wantedHz === undefined) return presentHz;
  const widestHz = (Number(divider) + 1) * presentHz;
  const value = divider === undefined ? wantedHz : Math.max(0, Math.round(widestHz / wantedHz) - 1);
  if (divider !== undefined) shell.undoWith(`bandwidth ${divider}`);
  if (!isRefusal(await retried(2, () => shell.run(`bandwidth ${value}`)))) return wantedHz;
  warn(`This NanoVNA cannot be set to a bandwidth of ${wantedHz} Hz, and keeps its own.`);
  return presentHz;
}

/** Scans with whichever command the firmware has. A row holds the real and imaginary part of each channel. */
function scanner(shell: Shell, bandwidthHz: number) {
  let takesMask = true;
  let leastCount = 2;

  /** A band of fewer points than the firmware takes is measured at one frequency after another. */
  async function scanSingly(segment: BandPart, channels: Channel[]): Promise<Rows> {
    const rows: number[][] = [];
    for (const startHz of frequenciesOf(segment)) {
      const repeats = await scan({ startHz, stepHz: 0, count: leastCount }, channels);
      if ('garbled' in repeats) return repeats;
      rows.push(repeats.at(-1)!);
    }
    return rows;
  }

  async function scan(segment: BandPart, channels: Channel[]): Promise<Rows> {
    if (segment.count < leastCount && segment.stepHz > 0) return scanSingly(segment, channels);
    const count = Math.max(segment.count, leastCount);
    const frequenciesHz = frequenciesOf({ ...segment, count });
    const mask = channels.reduce((sum, channel) => sum + MASK[channel], MASK.frequency);
    const command = `scan ${frequenciesHz[0]} ${frequenciesHz.at(-1)} ${count}${takesMask ? ` ${mask}` : ''}`;
    const lines = await shell.run(command, { extraS: count * (2 / bandwidthHz + RETUNE_S) });
    if (takesMask && lines[0]?.startsWith('usage')) {
      takesMask = false;
      return scan(segment, channels);
    }
    const statedLeast = Number(POINTS_RANGE.exec(lines[0] ?? '')?.[1]);
    if (statedLeast > count && statedLeast <= MOST_POINTS) {
      leastCount = statedLeast;
      return scan(segment, channels);
    }
    if (isRefusal(lines)) {
      const cure = 'Check that it reaches this frequency, and update its firmware.';
      throw refusalFault(shell.dialogue.link.name, command, lines, cure);
    }
    if (takesMask) return parseScanRows(lines, frequenciesHz, 2 * channels.length);
    // Firmware before 0.7.1 prints nothing, and then lists its whole buffer, which begins with this scan.
    const rows: number[][] = frequenciesHz.map(() => []);
    for (const channel of channels) {
      const listed = parseScanRows((await shell.run(`data ${channel === 's11' ? 0 : 1}`)).slice(0, count), count);
      if ('garbled' in listed) return listed;
      listed.forEach((values, i) => rows[i]!.push(...values));
    }
    return rows;
  }
  return scan;
}

const valueAt = (row: number[], channel: number): Complex => complex(row[2 * channel]!, row[2 * channel + 1]!);

export const nanoVnaDriver: Driver<Meter> = {
  name: 'nanovna',
  label: 'NanoVNA, -H or -H4 (with phase)',
  exampleAddress: '/dev/ttyACM0',
  options: [
    baudOption(115_200),
    { name: 'points', label: 'Points averaged in a reading', fallback: '5' },
    { name: 'bandwidth', label: 'IF bandwidth (Hz)', choices: ['1000', '300', '100', '30', '10'] },
    ...pollingOptions(5),
  ],
  configure(options) {
    // One point passes the firmware's check, and then divides by zero.
    const points = options.integer('points', 2, MOST_POINTS);
    const bandwidthHz = options.optionalNumber('bandwidth', 10, 1000);
    return polledMeter(options, async (link, timeoutS, warn) => {
      const shell = new Shell(link, timeoutS);
      const { info, version } = await shell.identify();
      // Its scan has the same columns, and a level would pass for the real part of S21.
      if (/tinySA/i.test([...info, version].join()))
        throw new InstrumentFault('rejected', `The ${link.name} is a tinySA. Use the driver tinysa.`);
      await shell.rememberSweep();
      const scan = scanner(shell, await setBandwidth(shell, bandwidthHz, warn));

      let frequencyHz = 0;
      const board = info.map((line) => /^(?:Board|Model):\s*(.+)/.exec(line)?.[1]).find(Boolean);
      const name = board ?? 'NanoVNA';
      return {
        identity: isRefusal([version]) ? name : `${name} ${version}`.trim(),
        reach: HARMONIC_BOARD.test(board ?? '') ? HARMONIC_REACH : undefined,
        analyzer: {
          isCalibrated: async () => (await shell.shown('cal')).includes("cal'ed"),
          async scan(segment) {
            const rows = await scan(segment, ['s11', 's21']);
            const pairs =
              'garbled' in rows ? rows : rows.map((row) => ({ s11: valueAt(row, 0), s21: valueAt(row, 1) }));
            return bandPoints(link.name, segment, pairs);
          },
        },
        setFrequency: async (frequencyMhz) => {
          frequencyHz = wholeHz(frequencyMhz);
        },
        async measure() {
          const rows = await scan({ startHz: frequencyHz, stepHz: 0, count: points }, ['s21']);
          return 'garbled' in rows ? rows : levelOfS21(rows.map((row) => valueAt(row, 0)));
        },
        resync: async () => {
          await shell.resync();
        },
        close: () => shell.close(),
      };
    });
  },
};
