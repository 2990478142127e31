import { InputError } from '../../../shared/base/errors.ts';
import { quoted } from '../../../shared/base/text.ts';
import { sleep } from '../core/clock.ts';
import type { Options } from '../core/options.ts';
import { BAUD_OPTION, baudOption, type Driver } from '../links/driver.ts';
import { LineSplitter } from '../links/lines.ts';
import type { Link } from '../links/link.ts';
import type { Level, Meter } from './meter.ts';
import { StreamMeter, streamOptions, streamTimingFrom, type Dating, type StreamTiming } from './stream.ts';
import { TUNING_OPTIONS, tuningFrom } from './tuning.ts';

/** Longer than a gap between the USB packets of one capture. */
const SHORTEST_CAPTURE_MS = 50;
/** A few records of a capture may have been garbled. */
const NEARLY_ALL = 0.9;

/** Dates the samples of a meter that fills a buffer at an even pace, and only then sends it. */
class CaptureClock {
  readonly #size: number;
  /** When the latest records arrived, one capture's worth, as a ring. */
  readonly #arrivalsMs: Float64Array;
  #count = 0;
  #lastMs: number | undefined;
  #capture: { first: number; fromMs: number; toMs: number } | undefined;

  constructor(size: number) {
    this.#size = size;
    this.#arrivalsMs = new Float64Array(size).fill(-Infinity);
  }

  date(nowMs: number): Dating {
    const place = this.#count++;
    // The record one capture back is of an earlier capture, wherever the boundaries lie.
    const notBeforeMs = this.#arrivalsMs[place % this.#size]!;
    this.#arrivalsMs[place % this.#size] = nowMs;
    const fromMs = this.#lastMs ?? nowMs;
    this.#lastMs = nowMs;
    const isDue = place - (this.#capture?.first ?? -Infinity) >= NEARLY_ALL * this.#size;
    if (isDue && nowMs - fromMs >= SHORTEST_CAPTURE_MS) this.#capture = { first: place, fromMs, toMs: nowMs };
    const capture = this.#capture;
    if (!capture || place - capture.first >= this.#size) return { arrivedMs: nowMs, notBeforeMs };
    const share = (place - capture.first + 1) / this.#size;
    return { arrivedMs: capture.fromMs + share * (capture.toMs - capture.fromMs), notBeforeMs };
  }
}

interface Model {
  identity: string;
  ending: RegExp;
  levelDbm(record: string): number | undefined;
  /** The command that sets the frequency and offset. */
  setting(text: string): string;
  /** Sent before the meter is known, so it must mean nothing to a rotator. */
  opening(setting: string): string;
  linearDbm?: [low: number, high: number];
  /** It stores this many samples, and then sends them together. */
  captureSize?: number;
  /** Makes it put its frequency and offset into the stream. A rotator would take it for a move. */
  askSetting?: string;
}

/** With no offset these detectors cannot read this high: the record has lost its minus sign. */
const HIGHEST_DBM = 15;
const SHOWN_SETTING = /R(\d{4}[+-]\d\d\.\d)A/;
const COMMAND_MS = 100;

/** The meter keeps its offset, so one left by another program is cleared with each frequency. */
function settingText(frequencyMhz: number): string {
  const wholeMhz = Math.round(frequencyMhz);
  if (wholeMhz >= 1 && wholeMhz <= 9999) return `${String(wholeMhz).padStart(4, '0')}+00.0`;
  throw new InputError(`This meter takes 1 to 9999 MHz, not ${frequencyMhz}. Behind a converter, set the option if.`);
}

class RfPowerMeter extends StreamMeter {
  readonly #model: Model;
  readonly #ifMhz: number | undefined;
  readonly #captures: CaptureClock | undefined;
  #foundSetting: string | undefined;

  constructor(link: Link, model: Model, timing: StreamTiming, ifMhz: number | undefined) {
    super(link, new LineSplitter(model.ending), timing, 'records');
    this.identity = model.identity;
    this.#model = model;
    this.#ifMhz = ifMhz;
    if (model.captureSize) this.#captures = new CaptureClock(model.captureSize);
  }

  override async tune(frequencyMhz: number): Promise<void> {
    this.link.write(Buffer.from(this.#model.setting(settingText(this.#ifMhz ?? frequencyMhz))));
    await this.nextReading(performance.now());
  }

  async rememberSetting(): Promise<void> {
    if (!this.#model.askSetting) return;
    this.link.write(Buffer.from(this.#model.askSetting));
    // The answer comes ahead of a later record. Other programs, too, leave a pause between commands.
    await sleep(COMMAND_MS);
  }

  override async close(): Promise<void> {
    if (this.#foundSetting && this.fault?.kind !== 'disconnected') {
      this.link.write(Buffer.from(this.#model.setting(this.#foundSetting)));
      await sleep(COMMAND_MS);
    }
    await super.close();
  }

  protected override date(arrivedMs: number, previousMs: number): Dating {
    return this.#captures?.date(arrivedMs) ?? super.date(arrivedMs, previousMs);
  }

  protected parse(record: string): Level | undefined {
    this.#foundSetting ??= SHOWN_SETTING.exec(record)?.[1];
    const powerDbm = this.#model.levelDbm(record);
    if (powerDbm === undefined || powerDbm > HIGHEST_DBM) return this.reject(`${quoted(record)} is garbled`);
    const [lowDbm, highDbm] = this.#model.linearDbm ?? [-Infinity, Infinity];
    if (powerDbm < lowDbm || powerDbm > highDbm) {
      const text = `The level left the ${lowDbm} to ${highDbm} dBm in which an ${this.identity} is linear. Change the attenuation.`;
      this.emit('warning', text, 'meter range');
    }
    return { powerDbm, raw: powerDbm };
  }
}

function configure(model: Model, options: Options): (link: Link) => Promise<Meter> {
  const { firstMhz, ifMhz } = tuningFrom(options);
  const timing = streamTimingFrom(options);
  const opening = model.opening(model.setting(settingText(ifMhz ?? firstMhz)));
  return async (link) => {
    const meter = new RfPowerMeter(link, model, timing, ifMhz);
    link.write(Buffer.from(opening));
    await meter.nextReading();
    await meter.rememberSetting();
    await meter.tune(firstMhz);
    return meter;
  };
}

const RF_POWER_8000: Model = {
  identity: 'RF-Power8000',
  ending: /\$/,
  levelDbm(record) {
    const level = /^([+-]?\d{1,2}\.\d)dBm[\d.]+[mu]Vpp$/.exec(record.replace(/\s/g, ''))?.[1];
    return level === undefined ? undefined : Number(level);
  },
  setting: (text) => `$${text}#`,
  // It often cures garbled output.
  opening: (setting) => setting,
  linearDbm: [-55, -5],
};

const v5 = (rate: number): Model => ({
  identity: 'RF Power Meter V5',
  ending: /[umw]/,
  levelDbm(record) {
    // The scale of the last five digits is unknown, and the replies to commands may come ahead of the sign.
    const tenths = /([+-]\d{3})\d{5}$/.exec(record)?.[1];
    return tenths === undefined ? undefined : Number(tenths) / 10;
  },
  setting: (text) => `A${text}\r\n`,
  // It may not stream until it is given a rate.
  opening: () => `K${String(rate).padStart(2, '0')}\r\n`,
  captureSize: 500,
  askSetting: 'Read\r\n',
});

export const rfPower8000Driver: Driver<Meter> = {
  name: 'rfpower8000',
  label: 'RF-Power8000, 3000 or 500',
  exampleAddress: '/dev/ttyUSB0',
  options: [BAUD_OPTION, ...TUNING_OPTIONS, ...streamOptions()],
  configure: (options) => configure(RF_POWER_8000, options),
};

export const rfPowerV5Driver: Driver<Meter> = {
  name: 'rfpowerv5',
  label: 'RF Power Meter V5',
  exampleAddress: '/dev/ttyACM0',
  options: [
    baudOption(460_800),
    { name: 'rate', label: "The meter's sample rate code (1 to 18)", fallback: '1' },
    ...TUNING_OPTIONS,
    // At its slowest rate, which the last program may have left, a capture takes 8.2 s.
    ...streamOptions(12),
  ],
  configure: (options) => configure(v5(options.integer('rate', 1, 18)), options),
};
