import { forgiveLostReply, InstrumentFault, isFault, retried } from '../core/fault.ts';
import { BAUD_OPTION, type Driver } from '../links/driver.ts';
import { directBus, gpibBus, promptReplyS, type Bus } from '../links/gpib.ts';
import { levelOfNumber, type Meter } from './meter.ts';
import { polledMeter, pollingOptions, type PolledDevice, type Warn } from './polled.ts';

const ERROR_REPLY = /^([+-]?\d+)\s*,/;
const ECHO = /^[*A-Z:]+[ ?]/;
const isIdentity = (line: string): boolean => line.split(',').length >= 4;

const SWITCH = /^(?:\+?[01]|ON|OFF)$/i;
const NUMBER = /^\+?\d[\d.]*(?:E[+-]?\d+)?$/i;
/** The settings that may be changed, and the look of each one's value. A count comes before the switch that it clears. */
const SETTINGS = {
  'UNIT:POW': /^(?:DBM|W)$/i,
  'TRIG:SOUR': /^[A-Z]{3,9}\d?$/i,
  'INIT:CONT': SWITCH,
  'SENS:FREQ': NUMBER,
  'TRIG:DEL:AUTO': SWITCH,
  'SENS:AVER:COUN': NUMBER,
  'SENS:AVER:COUN:AUTO': SWITCH,
};

/** A meter leaves a query that it does not know unanswered. After the first such wait it is asked no further. */
async function readSettings(bus: Bus, withAveraging: boolean, replyS: number): Promise<Map<string, string>> {
  const found = new Map<string, string>();
  for (const [header, look] of Object.entries(SETTINGS)) {
    if (header.includes('AVER') && !withAveraging) break;
    const value = await bus.ask(`${header}?`, replyS, (line) => look.exec(line)?.[0]).catch(forgiveLostReply);
    if (value === undefined) break;
    found.set(header, value);
  }
  return found;
}

async function greet(bus: Bus, averages: number | undefined, timeoutS: number, warn: Warn): Promise<PolledDevice> {
  const replyS = promptReplyS(timeoutS);
  const identify = (): Promise<string> => bus.ask('*IDN?', replyS, (line) => (isIdentity(line) ? line : undefined));
  /** Empties the error queue. Replies keep their order, so this also swallows a reading that came late. */
  const errors = async (): Promise<string> => {
    const found: string[] = [];
    while (found.length < 30) {
      const reply = await bus.ask('SYST:ERR?', replyS, (line) => ERROR_REPLY.exec(line) ?? undefined);
      if (Number(reply[1]) === 0) break;
      found.push(reply.input);
    }
    return [...new Set(found)].join('; ');
  };

  // Nothing else is sent until the device has named itself: to a GS-232, "READ?" means "turn right".
  const identity = await retried(2, identify);
  if (/,\s*43[78][AB]\s*,/.test(identity)) {
    const cure = 'Set it to SCPI, or use the driver hp437b or hp438a';
    throw new InstrumentFault('rejected', `The ${bus.link.name} speaks the HP 437B language. ${cure}.`);
  }
  const found = await readSettings(bus, averages !== undefined, replyS);
  await bus.tell('*CLS');
  await bus.tell('UNIT:POW DBM');
  const unitErrors = await errors().catch((error: unknown) => {
    if (!isFault(error, 'silent', 'garbled')) throw error;
    warn('The meter does not answer SYST:ERR?, so its settings are unconfirmed. Check that it shows dBm.');
    return null;
  });
  const hasErrorQueue = unitErrors !== null;
  const unit = unitErrors && (await bus.ask('UNIT:POW?', replyS, (line) => SETTINGS['UNIT:POW'].exec(line)?.[0]));
  const set = async (command: string): Promise<void> => {
    await bus.tell(command);
    const refusal = hasErrorQueue && (await retried(2, errors));
    if (refusal) warn(`The meter refused "${command}": ${refusal}.`);
  };
  await set('INIT:CONT OFF');
  await set('TRIG:SOUR IMM');
  // Without the delay, a reading is a running mean that still holds the last angle's level.
  if (/0|OFF/i.test(found.get('TRIG:DEL:AUTO') ?? '')) await set('TRIG:DEL:AUTO ON');
  if (averages) await set(`SENS:AVER:COUN ${averages}`);

  return {
    identity,
    setFrequency: (frequencyMhz) => set(`SENS:FREQ ${frequencyMhz}MHZ`),
    async measure() {
      const isOlder = (line: string): boolean => ECHO.test(line) || /^[+-]?\d+\s*,\s*"/.test(line) || isIdentity(line);
      const reply = await bus.ask('READ?', timeoutS, (line) => (isOlder(line) ? undefined : line));
      return levelOfNumber(reply, unit?.toUpperCase() === 'W' ? 'W' : 'dBm');
    },
    // A SCPI meter reports an error by not answering.
    resync: async () => {
      if (hasErrorQueue) return errors();
      await identify();
    },
    close: () => bus.close([...new Map([['INIT:CONT', 'ON'], ...found])].map((setting) => setting.join(' '))),
  };
}

export const scpiDriver: Driver<Meter> = {
  name: 'scpi',
  label: 'SCPI power meter',
  exampleAddress: 'meter.local:5025',
  options: [
    BAUD_OPTION,
    { name: 'gpib', label: 'GPIB address, behind a Prologix or AR488' },
    { name: 'averages', label: "The meter's own averaging count" },
    ...pollingOptions(8),
  ],
  configure(options) {
    const address = options.optionalInteger('gpib', 0, 30);
    const averages = options.optionalInteger('averages', 1, 1024);
    return polledMeter(options, async (link, timeoutS, warn) => {
      const bus =
        address === undefined
          ? directBus(link)
          : await gpibBus(link, { address, timeoutS, ending: 'LF', assertsEoi: true });
      return greet(bus, averages, timeoutS, warn);
    });
  },
};
