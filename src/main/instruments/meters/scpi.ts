import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../../shared/errors.ts';
import { powerToDb } from '../../../shared/numerics/units.ts';
import { parseDecimal, quoted } from '../../../shared/text.ts';
import { BAUD_OPTION, type Driver } from '../driver.ts';
import { InstrumentFault, isFault, retried } from '../fault.ts';
import { Dialogue } from '../links/dialogue.ts';
import { isPlausibleDbm, Meter } from './meter.ts';

const REPLY_S = 2;
const SHORTEST_CYCLE_MS = 10;
const ERROR_REPLY = /^([+-]?\d+)\s*,/;

class ScpiMeter extends Meter {
  readonly #dialogue: Dialogue;
  readonly #timeoutS: number;
  #hasErrorQueue = true;
  #inWatts = false;

  constructor(dialogue: Dialogue, timeoutS: number) {
    super();
    this.#dialogue = dialogue;
    this.#timeoutS = timeoutS;
  }

  async start(averages: number | undefined): Promise<void> {
    // Nothing else is sent until the device has named itself: to a GS-232, "READ?" means "turn right".
    this.identity = await retried(2, () =>
      this.#dialogue.ask('*IDN?\n', REPLY_S, (line) => (line.split(',').length >= 4 ? line : undefined)),
    );
    if (/,\s*43[78][AB]\s*,/.test(this.identity)) {
      throw new InstrumentFault(
        'rejected',
        `The ${this.#dialogue.link.name} speaks the HP 437B language. Set it to SCPI.`,
      );
    }
    await this.#dialogue.tell('*CLS\n');
    if (await this.#set('UNIT:POW DBM')) {
      const unit = await this.#dialogue.ask('UNIT:POW?\n', REPLY_S, (line) => /^(?:DBM|W)$/i.exec(line)?.[0]);
      this.#inWatts = unit.toUpperCase() === 'W';
    }
    const commands = [
      'INIT:CONT OFF',
      'TRIG:SOUR IMM',
      ...(averages ? [`SENS:AVER:COUN ${Math.round(averages)}`] : []),
    ];
    for (const command of commands) await this.#setOrWarn(command);
    const first = this.nextReading();
    void this.#poll();
    await first;
  }

  override tune(frequencyMhz: number): Promise<void> {
    return this.#setOrWarn(`SENS:FREQ ${frequencyMhz}MHZ`);
  }

  close(): Promise<void> {
    return this.#dialogue.link.close();
  }

  async #setOrWarn(command: string): Promise<void> {
    const errors = await this.#set(command);
    const warning = `The meter refused "${command}": ${errors}.`;
    if (errors && !this.warnings.includes(warning)) this.warnings.push(warning);
  }

  async #set(command: string): Promise<string> {
    await this.#dialogue.tell(`${command}\n`);
    try {
      return this.#hasErrorQueue ? await this.#errors() : '';
    } catch (error) {
      if (!isFault(error, 'silent', 'garbled')) throw error;
      this.#hasErrorQueue = false;
      this.warnings.push(
        'The meter does not answer SYST:ERR?, so its settings are unconfirmed. Check that it shows dBm.',
      );
      return '';
    }
  }

  /** Empties the error queue. Replies keep their order, so this also swallows a reading that came late. */
  async #errors(): Promise<string> {
    const errors: string[] = [];
    while (errors.length < 30) {
      const reply = await this.#dialogue.ask('SYST:ERR?\n', REPLY_S, (line) => ERROR_REPLY.exec(line) ?? undefined);
      if (Number(reply[1]) === 0) break;
      errors.push(reply.input);
    }
    return [...new Set(errors)].join('; ');
  }

  /** One triggered reading, or why its reply is none. */
  async #read(): Promise<string | undefined> {
    const notBeforeMs = performance.now();
    const reply = await this.#dialogue.ask('READ?\n', this.#timeoutS, (line) =>
      /^[*A-Z:]+[ ?]/.test(line) ? undefined : line,
    );
    const arrivedMs = performance.now();
    const raw = parseDecimal(reply);
    if (raw === null) return `${quoted(reply)} is garbled`;
    if (Math.abs(raw) > 1e30) {
      const reason = `${quoted(reply)} is the meter's code for no valid reading (over or under range)`;
      if (this.totals.count === 0) return reason;
      this.beyondRange(`${reason}.`);
      return undefined;
    }
    const powerDbm = this.#inWatts ? powerToDb(raw * 1000) : raw;
    if (!isPlausibleDbm(powerDbm)) return `${quoted(reply)} is no plausible level`;
    this.deliver({ powerDbm, raw, arrivedMs, notBeforeMs, exposureS: (arrivedMs - notBeforeMs) / 1000 });
    return undefined;
  }

  async #poll(): Promise<void> {
    const { name } = this.#dialogue.link;
    let lastGoodMs = performance.now();
    while (this.fault?.kind !== 'disconnected') {
      const cycle = sleep(SHORTEST_CYCLE_MS);
      try {
        const reason = await this.#read();
        if (reason === undefined) lastGoodMs = performance.now();
        else if (performance.now() - lastGoodMs < this.#timeoutS * 1000) this.emit('rejected', `${reason}.`);
        else
          this.fail(
            new InstrumentFault('garbled', `The ${name} gave no usable reading for ${this.#timeoutS} s: ${reason}.`),
          );
      } catch (error) {
        // A SCPI meter reports an error by not answering.
        const errors = isFault(error, 'silent') && this.#hasErrorQueue ? await this.#errors().catch(() => '') : '';
        if (errors) this.fail(new InstrumentFault('rejected', `The ${name} gave no reading, and reports ${errors}.`));
        else
          this.fail(error instanceof InstrumentFault ? error : new InstrumentFault('garbled', messageOf(error), error));
      }
      await cycle;
    }
  }
}

export const scpiDriver: Driver<Meter> = {
  name: 'scpi',
  label: 'SCPI power meter',
  exampleAddress: 'meter.local:5025',
  options: [
    BAUD_OPTION,
    { name: 'averages', label: "The meter's own averaging count" },
    { name: 'timeout', label: 'Longest wait for a reading (s)', fallback: '8' },
  ],
  configure(options) {
    const averages = options.optionalNumber('averages', 1, 1024);
    const timeoutS = options.number('timeout', 0.1, 3600);
    return async (link) => {
      const meter = new ScpiMeter(new Dialogue(link), timeoutS);
      await meter.start(averages);
      return meter;
    };
  },
};
