import { mean } from '../../../shared/numerics/statistics.ts';
import { dbToPower, powerToDb } from '../../../shared/numerics/units.ts';
import { InstrumentFault, retried } from '../core/fault.ts';
import { baudOption, yesNoOption, type Driver } from '../links/driver.ts';
import { Shell } from '../links/shell.ts';
import { isPlausibleDbm, type LevelOutcome, type Meter } from './meter.ts';
import { polledMeter, pollingOptions } from './polled.ts';
import { isRefusal, refusalFault, parseScanRows } from './scan-rows.ts';
import { wholeHz, type Reach } from './tuning.ts';

const FREQUENCY_AND_LIVE_TRACE = 3;
const BASIC_LOW_INPUT_MHZ = 350;
const ULTRA_MODE_MHZ = 800;
const BASIC_REACH: Reach = { model: 'basic tinySA', ratedMhz: 960, highestMhz: 960 };
const ULTRA_REACH: Reach = { model: 'tinySA Ultra', ratedMhz: 6000, highestMhz: Infinity };
const MOST_ATTENUATION_DB = 31;
const PRINTED_INFINITY = '\x19';

function levelOfScan(lines: string[], points: number, frequencyHz: number): LevelOutcome {
  if (lines.some((line) => line.includes(PRINTED_INFINITY)))
    return { beyondRange: 'the tinySA reads an infinite level' };
  // Some firmware prints the 10 of an exact power of ten as a colon.
  const repaired = lines.map((line) => line.replace(/(?<=[ -]):(?=\.0+e)/, '10'));
  const rows = parseScanRows(repaired, Array<number>(points).fill(frequencyHz));
  if ('garbled' in rows) return rows;
  const levelsDbm = rows.map(([levelDbm]) => levelDbm!);
  if (!levelsDbm.every(isPlausibleDbm)) return { garbled: 'a scan holds an implausible level' };
  const powerDbm = powerToDb(mean(levelsDbm.map(dbToPower)));
  return { powerDbm, raw: powerDbm };
}

/** It shows its unit and attenuation, but not what was on automatic. That goes back to how it is when switched on. */
async function rememberSettings(shell: Shell, isUltra: boolean): Promise<void> {
  await shell.rememberSweep();
  const unit = /^\d: (\S+)/.exec(await shell.shown('trace'))?.[1];
  // The µ of dBµV is a character of its own font.
  if (unit && unit !== 'dBm') shell.undoWith(`trace ${unit.replace(/^dB[^m]V$/, 'dBuV')}`);
  const attenuationDb = Math.round(Number(/auto (\d+\.\d+)$/.exec(await shell.shown('attenuate'))?.[1]));
  shell.undoWith(`attenuate ${attenuationDb || 'auto'}`);
  shell.undoWith('rbw auto');
  if (isUltra) shell.undoWith('lna off');
}

export const tinySaDriver: Driver<Meter> = {
  name: 'tinysa',
  label: 'tinySA or tinySA Ultra',
  exampleAddress: '/dev/ttyACM0',
  options: [
    baudOption(115_200),
    { name: 'rbw', label: 'Resolution bandwidth (kHz)', fallback: '300' },
    { name: 'attenuation', label: 'Input attenuation (dB)', fallback: '0' },
    yesNoOption('lna', "Use the Ultra's preamplifier"),
    { name: 'points', label: 'Points averaged in a reading', fallback: '50' },
    ...pollingOptions(8),
  ],
  configure(options) {
    const points = options.integer('points', 2, 290);
    const attenuationDb = options.integer('attenuation', 0, MOST_ATTENUATION_DB);
    // Nothing is left on auto, which would change the gain in mid-run.
    const settings = [
      'trace dBm',
      `rbw ${options.number('rbw', 0.2, 850)}`,
      // It ignores the value that it already has, and would then stay on auto.
      `attenuate ${attenuationDb + (attenuationDb < MOST_ATTENUATION_DB ? 1 : -1)}`,
      `attenuate ${attenuationDb}`,
      'calc off',
    ];
    return polledMeter(options, async (link, timeoutS, warn) => {
      const shell = new Shell(link, timeoutS);
      const { info, version } = await shell.identify();
      const description = [...info, version].join();
      if (!/tinySA/i.test(description))
        throw new InstrumentFault('rejected', `The ${link.name} is no tinySA. For a NanoVNA, use the driver nanovna.`);
      const isUltra = /tinySA4|ultra/i.test(description);
      if (!isUltra && options.isYes('lna')) warn('The basic tinySA has no preamplifier.');
      await rememberSettings(shell, isUltra);

      const bandCommands = (frequencyMhz: number): string[] =>
        isUltra
          ? ['mode low input', ...(frequencyMhz > ULTRA_MODE_MHZ ? ['ultra on'] : [])]
          : [`mode ${frequencyMhz > BASIC_LOW_INPUT_MHZ ? 'high' : 'low'} input`];
      let frequencyHz = 0;
      let isSetUp = false;
      return {
        identity: version,
        reach: isUltra ? ULTRA_REACH : BASIC_REACH,
        async setFrequency(frequencyMhz) {
          if (isSetUp && wholeHz(frequencyMhz) === frequencyHz) return;
          const band = bandCommands(frequencyMhz);
          isSetUp = false;
          const lna = isUltra ? [`lna ${options.isYes('lna') ? 'on' : 'off'}`] : [];
          // A change of mode resets the other settings, so it comes first.
          for (const command of [...band, ...settings, ...lna]) {
            const lines = await retried(2, () => shell.run(command));
            if (isRefusal(lines))
              throw refusalFault(link.name, command, lines, 'Check the options, and update its firmware.');
          }
          // A trigger that was left armed would hold every scan back. Old firmware may not know the command.
          await shell.shown('trigger auto');
          frequencyHz = wholeHz(frequencyMhz);
          isSetUp = true;
        },
        async measure() {
          if (!isSetUp) return { garbled: 'its settings were cut short; connect again' };
          const command = `scan ${frequencyHz} ${frequencyHz} ${points} ${FREQUENCY_AND_LIVE_TRACE}`;
          const lines = await shell.run(command);
          if (isRefusal(lines)) throw refusalFault(link.name, command, lines, 'Check that it reaches this frequency.');
          return levelOfScan(lines, points, frequencyHz);
        },
        resync: async () => {
          await shell.resync();
        },
        close: () => shell.close(),
      };
    });
  },
};
