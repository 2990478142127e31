import { quoted } from '../../../shared/base/text.ts';
import { BAUD_OPTION, type Driver } from '../links/driver.ts';
import { LineSplitter } from '../links/lines.ts';
import type { Link } from '../links/link.ts';
import { calibrationFrom, isOutOfRange, UNITS } from './calibration.ts';
import { parseLine, ShapeLearner, type LineFormat } from './line-parser.ts';
import type { Level, Meter } from './meter.ts';
import { StreamMeter, streamOptions, streamTimingFrom, type StreamTiming } from './stream.ts';

interface Settings extends LineFormat, StreamTiming {
  match: string;
}

/** A meter that prints lines of any shape. Nothing is ever sent to it. */
class LineMeter extends StreamMeter {
  readonly #settings: Settings;
  readonly #shapes = new ShapeLearner();
  #graceLines = 3;

  constructor(link: Link, settings: Settings) {
    super(link, new LineSplitter(), settings, `lines${settings.match && ` with ${quoted(settings.match)}`}`);
    this.#settings = settings;
  }

  protected parse(line: string): Level | undefined {
    if (!line.includes(this.#settings.match)) return undefined;
    const parsed = parseLine(line, this.#settings);
    const learning = this.totals.count === 0;
    if (typeof parsed === 'string') {
      const reason = `${quoted(line)} is no reading: ${parsed}`;
      if (learning || !isOutOfRange(parsed)) return this.reject(reason);
      this.restartWatch();
      this.beyondRange(`${reason}.`);
      return undefined;
    }
    // A slow meter is given time for the few lines that it takes to learn its stream.
    if (learning && this.#graceLines-- > 0) this.extendWatch();
    const usual = this.#shapes.accepts(parsed.shape);
    // Volts and counts are positive, and dBm seldom are.
    if (learning && parsed.unitAssumed && parsed.raw > 0)
      return this.reject(`${quoted(line)} names no unit; set the option unit`);
    if (!usual) return this.reject(`${quoted(line)} is unlike the other lines; the option match picks one kind`);
    this.identity ||= `prints ${quoted(line.trim())}`;
    return { powerDbm: parsed.powerDbm, raw: parsed.raw };
  }
}

export const lineDriver: Driver<Meter> = {
  name: 'line',
  label: 'Text stream (Arduino, log detector)',
  exampleAddress: '/dev/ttyUSB0',
  options: [
    BAUD_OPTION,
    { name: 'column', label: 'Which number on the line (from 1)' },
    { name: 'unit', label: 'Unit, where the line has none', choices: UNITS },
    { name: 'slope', label: 'Detector slope (mV/dB or counts/dB)' },
    { name: 'intercept', label: 'Detector intercept (dBm)' },
    { name: 'table', label: 'Or a table (reading:dBm,…)' },
    { name: 'decimal', label: 'Decimal mark', fallback: 'point', choices: ['point', 'comma'] },
    { name: 'match', label: 'Use only lines with this text' },
    ...streamOptions(),
  ],
  configure(options) {
    const settings: Settings = {
      column: options.optionalInteger('column', 1, 100),
      decimalComma: options.text('decimal') === 'comma',
      calibration: calibrationFrom(options),
      match: options.text('match') ?? '',
      ...streamTimingFrom(options),
    };
    return async (link) => {
      const meter = new LineMeter(link, settings);
      await meter.nextReading();
      return meter;
    };
  },
};
