import { InputError } from '../../../shared/errors.ts';
import { quoted } from '../../../shared/text.ts';
import { BAUD_OPTION, type Driver } from '../driver.ts';
import { InstrumentFault } from '../fault.ts';
import { ByteTally, LineSplitter } from '../links/lines.ts';
import { gibberish, silence, type Link } from '../links/link.ts';
import { calibrationFrom, isOutOfRange, UNITS } from './calibration.ts';
import { parseLine, ShapeLearner, type LineFormat, type ParsedLine } from './line-parser.ts';
import { Meter } from './meter.ts';

interface Settings extends LineFormat {
  match: string;
  lagS: number;
  timeoutS: number;
}

/** A meter that prints readings unasked. Nothing is ever sent to it. */
class LineMeter extends Meter {
  readonly #link: Link;
  readonly #settings: Settings;
  readonly #splitter = new LineSplitter();
  readonly #shapes = new ShapeLearner();
  readonly #watchdog: NodeJS.Timeout;
  #graceLines = 3;
  #tally = new ByteTally();
  #lastRejection: string | undefined;
  #previousMs: number | undefined;

  constructor(link: Link, settings: Settings) {
    super();
    this.#link = link;
    this.#settings = settings;
    this.#watchdog = setInterval(() => this.#onQuiet(), settings.timeoutS * 1000);
    link.listen(
      (bytes) => this.#take(bytes),
      (fault) => {
        clearInterval(this.#watchdog);
        this.fail(fault);
      },
    );
  }

  close(): Promise<void> {
    return this.#link.close();
  }

  #take(bytes: Buffer): void {
    const arrivedMs = performance.now();
    const notBeforeMs = this.#previousMs ?? -Infinity;
    const { lagS } = this.#settings;
    this.#tally.add(bytes);
    for (const line of this.#splitter.push(bytes)) {
      // The port may have opened in mid-line, where "2.7" is the tail of "-42.7".
      const isFirst = this.#previousMs === undefined;
      if (isFirst) {
        this.#previousMs = arrivedMs;
        this.#watchdog.refresh();
      }
      if (isFirst || line?.trim() === '' || line?.includes(this.#settings.match) === false) continue;
      if (line === null) {
        this.#reject('a line has no end');
        continue;
      }
      const parsed = this.#parse(line);
      if (!parsed) continue;
      this.identity ||= `prints ${quoted(line.trim())}`;
      this.#previousMs = arrivedMs;
      this.#restartWatch();
      // After three time constants, 5% of the last angle's level is left.
      const timing = { arrivedMs, notBeforeMs: notBeforeMs - 3000 * lagS, exposureS: 2 * lagS };
      this.deliver({ powerDbm: parsed.powerDbm, raw: parsed.raw, ...timing });
    }
  }

  #parse(line: string): ParsedLine | undefined {
    const parsed = parseLine(line, this.#settings);
    const learning = this.totals.count === 0;
    if (typeof parsed === 'string') {
      const reason = `${quoted(line)} is no reading: ${parsed}`;
      if (learning || !isOutOfRange(parsed)) return this.#reject(reason);
      this.#restartWatch();
      this.beyondRange(`${reason}.`);
      return undefined;
    }
    // A slow meter is given time for the few lines that it takes to learn its stream.
    if (learning && this.#graceLines-- > 0) this.#watchdog.refresh();
    const usual = this.#shapes.accepts(parsed.shape);
    // Volts and counts are positive, and dBm seldom are.
    if (learning && parsed.unitAssumed && parsed.raw > 0)
      return this.#reject(`${quoted(line)} names no unit; set the option unit`);
    return usual ? parsed : this.#reject(`${quoted(line)} is unlike the other lines; the option match picks one kind`);
  }

  #reject(reason: string): undefined {
    this.#lastRejection = reason;
    if (this.totals.count > 0) this.emit('rejected', `${reason}.`);
  }

  #restartWatch(): void {
    this.#tally = new ByteTally();
    this.#lastRejection = undefined;
    this.#watchdog.refresh();
  }

  #onQuiet(): void {
    const { timeoutS, match } = this.#settings;
    const detail = this.#lastRejection ?? `too few whole lines${match && ` with ${quoted(match)}`} arrived`;
    const garbled = `The ${this.#link.name} gave no usable reading for ${timeoutS} s: ${detail}. Check the wire log, the options and the baud rate.`;
    if (this.#tally.total === 0) this.fail(silence(this.#link, timeoutS));
    else this.fail(this.#tally.isGibberish ? gibberish(this.#link) : new InstrumentFault('garbled', garbled));
    this.#restartWatch();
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
    { name: 'lag', label: "The meter's time constant (s)", fallback: '0' },
    { name: 'timeout', label: 'Longest silence (s)', fallback: '6' },
  ],
  configure(options) {
    const settings: Settings = {
      column: options.optionalNumber('column', 1, 100),
      decimalComma: options.text('decimal') === 'comma',
      calibration: calibrationFrom(options),
      match: options.text('match') ?? '',
      lagS: options.number('lag', 0, 60),
      timeoutS: options.number('timeout', 0.1, 3600),
    };
    if (!Number.isInteger(settings.column ?? 1)) throw new InputError('The option column must be a whole number.');
    return async (link) => {
      const meter = new LineMeter(link, settings);
      await meter.nextReading();
      return meter;
    };
  },
};
