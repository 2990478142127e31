import { quoted } from '../../../shared/base/text.ts';
import type { DriverOption } from '../../../shared/records/api.ts';
import type { Options } from '../core/options.ts';
import { baudOption, yesNoOption, type Driver } from '../links/driver.ts';
import { gpibBus } from '../links/gpib.ts';
import { levelOfNumber, type LevelOutcome, type Meter } from './meter.ts';
import { polledMeter, pollingOptions } from './polled.ts';

/** The program codes of one of Hewlett-Packard's meters from before SCPI. */
interface Language {
  setUp: string[];
  /** The 436A and 438A know no frequency, only a calibration factor. */
  atFrequency?(frequencyMhz: number): string[];
  /** One reading, with time to settle. */
  trigger: string;
  freeRun: string;
  assertsEoi: boolean;
  parse(reply: string): LevelOutcome;
}

const FILTER_COUNTS = Array.from({ length: 10 }, (_, exponent) => String(2 ** exponent));
const FILTER_OPTIONS: DriverOption[] = [
  { name: 'averages', label: "The meter's own averaging count", choices: FILTER_COUNTS },
  { name: 'calfactor', label: "The sensor's calibration factor (%)" },
];
const STATUS_436A: Record<string, string> = { Q: 'under range', R: 'over range', S: 'under range' };

function parse436a(reply: string): LevelOutcome {
  // The layout of the digits is unconfirmed, so only a number that shows its own scale is taken.
  const [, status, mode, sign, magnitude] = /^([P-V])[I-M]([A-D])([ +-])(?=.*[.E])([\d .E+-]{8})$/.exec(reply) ?? [];
  if (status === undefined) return { garbled: `${quoted(reply)} is garbled` };
  if (status in STATUS_436A) return { beyondRange: `the meter is ${STATUS_436A[status]}` };
  if (status !== 'P') return { garbled: 'the meter is zeroing' };
  return mode === 'D' ? levelOfNumber(`${sign}${magnitude!.trim()}`) : { garbled: `${quoted(reply)} is not in dBm` };
}

function calFactorCodes(options: Options): string[] {
  const percent = options.optionalNumber('calfactor', 1, 150);
  return percent === undefined ? [] : [`KB${percent.toFixed(1)}EN`];
}

/** What the 437B and 438A share. They name the same filter by different numbers. */
function laterLanguage(options: Options, filterCode: (count: number) => number): Language {
  const count = options.optionalInteger('averages', 1, 512);
  return {
    // dBm, automatic range, and not relative to a stored level.
    setUp: ['LG', 'RA', 'RL0', ...(count ? [`FM${filterCode(count)}EN`] : []), ...calFactorCodes(options)],
    trigger: 'TR2',
    freeRun: 'TR3',
    assertsEoi: true,
    parse: (reply) => levelOfNumber(reply),
  };
}

function hpDriver(model: string, own: DriverOption[], languageFrom: (options: Options) => Language): Driver<Meter> {
  return {
    name: `hp${model.toLowerCase()}`,
    label: `HP ${model}, behind a Prologix or AR488`,
    exampleAddress: '/dev/ttyUSB0',
    // The longest filter takes 27 s to settle.
    options: [
      baudOption(115_200),
      { name: 'gpib', label: 'GPIB address', fallback: '13' },
      ...own,
      ...pollingOptions(30),
    ],
    configure(options) {
      const address = options.integer('gpib', 0, 30);
      const language = languageFrom(options);
      return polledMeter(options, async (link, timeoutS) => {
        const bus = await gpibBus(link, { address, timeoutS, ending: 'CRLF', assertsEoi: language.assertsEoi });
        const send = async (codes: string[]): Promise<void> => {
          for (const code of codes) await bus.tell(code);
        };
        // The meter keeps a reading that was never fetched, and would give it for the next.
        const adapter = await bus.drain();
        await send(language.setUp);
        return {
          identity: `HP ${model} at GPIB address ${address}, through ${adapter}`,
          setFrequency: (frequencyMhz) => send(language.atFrequency?.(frequencyMhz) ?? []),
          measure: () => bus.ask(language.trigger, timeoutS, language.parse),
          resync: async () => {
            await bus.drain();
          },
          close: () => bus.close([language.freeRun]),
        };
      });
    },
  };
}

export const hp436aDriver = hpDriver('436A', [yesNoOption('knob', 'Apply the CAL FACTOR knob')], (options) => {
  const settings = `9D${options.isYes('knob') ? '-' : '+'}`;
  return { setUp: [], trigger: `${settings}T`, freeRun: `${settings}V`, assertsEoi: false, parse: parse436a };
});

export const hp437bDriver = hpDriver('437B', FILTER_OPTIONS, (options) => ({
  ...laterLanguage(options, (count) => count),
  // A frequency would replace the user's calibration factor with one from the sensor's table.
  atFrequency: (frequencyMhz) =>
    options.text('calfactor') ? [] : [`FR${(frequencyMhz / 1000).toFixed(4).padStart(8, '0')}GZ`],
}));

export const hp438aDriver = hpDriver(
  '438A',
  [{ name: 'sensor', label: 'Sensor', fallback: 'A', choices: ['A', 'B'] }, ...FILTER_OPTIONS],
  (options) => {
    const language = laterLanguage(options, Math.log2);
    const sensor = options.text('sensor');
    // P measures a sensor, and E makes it the one that the other codes set.
    return { ...language, setUp: [`${sensor}P`, `${sensor}E`, ...language.setUp] };
  },
);
