import { InputError } from '../../../shared/errors.ts';
import { quoted } from '../../../shared/text.ts';
import { BAUD_OPTION, type Driver } from '../driver.ts';
import { InstrumentFault } from '../fault.ts';
import { ByteTally, LineSplitter } from '../links/lines.ts';
import { gibberish, silence, type Link } from '../links/link.ts';
import { calibrationFrom, UNITS } from './calibration.ts';
import { parseLine, ShapeLearner, type LineFormat } from './line-parser.ts';
import { Meter } from './meter.ts';

interface Settings extends LineFormat {
  match: string;
  timeoutS: number;
}

/** A meter that prints readings unasked. Nothing is ever sent to it. */
class LineMeter extends Meter {
  readonly #link: Link;
  readonly #settings: Settings;
  readonly #splitter = new LineSplitter();
  readonly #shapes = new ShapeLearner();
  readonly #watchdog: NodeJS.Timeout;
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
    this.#tally.add(bytes);
    for (const line of this.#splitter.push(bytes)) {
      // The port may have opened in mid-line, where "2.7" is the tail of "-42.7".
      const isFirst = this.#previousMs === undefined;
      if (isFirst) this.#previousMs = arrivedMs;
      if (isFirst || line?.trim() === '' || line?.includes(this.#settings.match) === false) continue;
      if (line === null) {
        this.#reject('a line has no end');
        continue;
      }
      const parsed = parseLine(line, this.#settings);
      if (typeof parsed === 'string') this.#reject(`${quoted(line)} is no reading: ${parsed}`);
      else if (!this.#shapes.accepts(parsed.shape)) this.#reject(`${quoted(line)} is unlike the other lines`);
      else {
        this.identity ||= `prints ${quoted(line.trim())}`;
        this.#previousMs = arrivedMs;
        this.#restartWatch();
        this.deliver({ powerDbm: parsed.powerDbm, raw: parsed.raw, arrivedMs, notBeforeMs, exposureS: 0 });
      }
    }
  }

  #reject(reason: string): void {
    this.#lastRejection = reason;
    if (this.#shapes.learned !== undefined) this.emit('rejected', `${reason}.`);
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
    { name: 'timeout', label: 'Longest silence (s)', fallback: '6' },
  ],
  configure(options) {
    const settings: Settings = {
      column: options.optionalNumber('column', 1, 100),
      decimalComma: options.text('decimal') === 'comma',
      calibration: calibrationFrom(options),
      match: options.text('match') ?? '',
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
