import { InputError } from '../../../shared/base/errors.ts';
import { mean } from '../../../shared/numerics/statistics.ts';
import { dbToPower, powerToDb } from '../../../shared/numerics/units.ts';
import { InstrumentFault, retried } from '../core/fault.ts';
import { baudOption, yesNoOption, type Driver } from '../links/driver.ts';
import { Shell } from '../links/shell.ts';
import type { Outcome } from './level.ts';
import { isPlausibleDbm, type Meter } from './meter.ts';
import { polledMeter, pollingOptions } from './polled.ts';
import { isRefusal, refusalFault, scanRows } from './scan-rows.ts';
import { wholeHz } from './tuning.ts';

const FREQUENCY_AND_LIVE_TRACE = 3;
const [BASIC_LOW_INPUT_MHZ, BASIC_HIGHEST_MHZ, ULTRA_MODE_MHZ] = [350, 960, 800];
const PRINTED_INFINITY = '\x19';

function levelOfScan(lines: string[], points: number, frequencyHz: number): Outcome {
  if (lines.some((line) => line.includes(PRINTED_INFINITY)))
    return { beyondRange: 'the tinySA reads an infinite level' };
  // Some firmware prints the 10 of an exact power of ten as a colon.
  const repaired = lines.map((line) => line.replace(/(?<=[ -]):(?=\.0+e)/, '10'));
  const rows = scanRows(repaired, points, frequencyHz);
  if ('garbled' in rows) return rows;
  if (!rows.every(([levelDbm]) => isPlausibleDbm(levelDbm))) return { garbled: 'a scan holds an implausible level' };
  const powerDbm = powerToDb(mean(rows.map(([levelDbm]) => dbToPower(levelDbm))));
  return { powerDbm, raw: powerDbm };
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
    // Nothing is left on auto, which would change the gain in mid-run.
    const settings = [
      'trace dBm',
      `rbw ${options.number('rbw', 0.2, 850)}`,
      `attenuate ${options.integer('attenuation', 0, 31)}`,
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

      const bandCommands = (frequencyMhz: number): string[] => {
        if (isUltra) return ['mode low input', ...(frequencyMhz > ULTRA_MODE_MHZ ? ['ultra on'] : [])];
        if (frequencyMhz <= BASIC_HIGHEST_MHZ)
          return [`mode ${frequencyMhz > BASIC_LOW_INPUT_MHZ ? 'high' : 'low'} input`];
        throw new InputError(
          `The basic tinySA stops at ${BASIC_HIGHEST_MHZ} MHz, short of ${frequencyMhz} MHz. Put it behind a converter, and set the option if.`,
        );
      };
      let frequencyHz = 0;
      let isSetUp = false;
      return {
        identity: version,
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
        resync: async () => void (await shell.resync()),
        close: () => shell.close(),
      };
    });
  },
};
