import { quoted } from '../../../shared/base/text.ts';
import { advised, forgiveLostReply, InstrumentFault, isFault, retried } from '../core/fault.ts';
import { Dialogue, type ReplyReader } from './dialogue.ts';
import type { Link } from './link.ts';

/** Messages to one laboratory instrument, without their endings, whether or not an adapter lies between. */
export interface Bus {
  readonly link: Link;
  tell(command: string): Promise<void>;
  /** An empty command only listens. */
  ask<T>(command: string, timeoutS: number, read: ReplyReader<T>): Promise<T>;
  /** `lastCommands` reach a device that is still there. */
  close(lastCommands: string[]): Promise<void>;
}

/** How long to wait for a reply that takes no measurement. */
export const promptReplyS = (timeoutS: number): number => Math.min(2, timeoutS);

export function directBus(link: Link): Bus {
  const dialogue = new Dialogue(link);
  return {
    link,
    tell: (command) => dialogue.tell(`${command}\n`),
    ask: (command, timeoutS, read) => dialogue.ask(`${command}\n`, timeoutS, read),
    close: (lastCommands) => dialogue.close([lastCommands.map((command) => `${command}\n`).join('')]),
  };
}

interface GpibBus extends Bus {
  /** Discards a reply that the instrument still keeps, or that is on its way, and gives the adapter's name. */
  drain(): Promise<string>;
}

interface GpibSettings {
  address: number;
  timeoutS: number;
  ending: 'CRLF' | 'LF';
  /** Whether the instrument is known to assert EOI with the last byte of a reply. */
  assertsEoi: boolean;
}

/** A Prologix gives up on a read after this long, and has to be told to read again. */
const LONGEST_READ_MS = 3000;
/** An instrument answers a serial poll at once, even while it measures. */
const POLL_MS = 300;
/** For one that has not answered the poll. The HP 436A answers none, but has no long filter either. */
const FIRST_REPLY_S = 5.5;
/** An AR488 is an Arduino, which reboots when its port opens. */
const GREETING_TRIES = 3;
/** An Arduino keeps this many bytes while it is busy, and loses the rest. */
const BUFFER_BYTES = 63;
const ASK_NAME = '++ver\n';

/** An unescaped + would be taken by the adapter. */
const message = (command: string): string => command && `${command.replaceAll('+', '\x1b+')}\n`;

/** Joins lines into as few parts as fit the adapter's buffer. */
function inBufferfuls(lines: string[]): string[] {
  const parts: string[] = [];
  for (const line of lines) {
    if (parts.length > 0 && parts.at(-1)!.length + line.length <= BUFFER_BYTES) parts[parts.length - 1] += line;
    else parts.push(line);
  }
  return parts;
}

/**
 * How to read up to a line ending, without EOI. Later AR488s take the 10 of `++read 10` for an address, and every AR488
 * waits for EOI unless it is told not to send it.
 */
function readingBy(assertsEoi: boolean, isPrologix: boolean): { settings: string[]; command: string } {
  if (assertsEoi) return { settings: ['eoi 1'], command: 'read eoi' };
  return isPrologix ? { settings: ['eoi 1'], command: 'read 10' } : { settings: ['eoi 0', 'eor 0'], command: 'read' };
}

/** Greets a Prologix or AR488 adapter, and addresses one instrument through it. */
export async function gpibBus(link: Link, { address, timeoutS, ending, assertsEoi }: GpibSettings): Promise<GpibBus> {
  const dialogue = new Dialogue(link);
  const readMs = Math.min(LONGEST_READ_MS, Math.round(timeoutS * 500));
  const refusing = (line: string): string => {
    if (!/^(?:Unrecognized command|Invalid parameter)/i.test(line)) return line;
    const text = `The GPIB adapter of the ${link.name} says ${quoted(line)}. Check its firmware.`;
    throw new InstrumentFault('rejected', text);
  };
  /** Sent since the adapter last answered, and so perhaps still in its buffer. */
  let unreadBytes = 0;
  const adapter = (): Promise<string> => {
    unreadBytes = 0;
    return dialogue.ask(ASK_NAME, promptReplyS(timeoutS), (line) =>
      /GPIB|AR488|Prologix/i.test(line) ? line : undefined,
    );
  };
  const makeRoom = async (text: string): Promise<void> => {
    if (unreadBytes + text.length + ASK_NAME.length > BUFFER_BYTES) await retried(2, adapter);
    unreadBytes += text.length;
  };
  const write = async (text: string): Promise<void> => {
    await makeRoom(text);
    await dialogue.tell(text);
  };

  const isPrologix = /Prologix/i.test(await retried(GREETING_TRIES, adapter));
  // A Prologix would wear its EEPROM with each setting, but to an AR488 the same word means "save now".
  if (isPrologix) await write('++savecfg 0\n');
  await write('++mode 1\n');
  // An AR488 is deaf for 180 ms while it takes charge of the bus.
  await retried(2, adapter);
  const reading = readingBy(assertsEoi, isPrologix);
  const framing = [...reading.settings, `eos ${ending === 'LF' ? 2 : 0}`, 'eot_enable 0'];
  for (const setting of [`addr ${address}`, 'auto 0', ...framing, `read_tmo_ms ${POLL_MS}`])
    await write(`++${setting}\n`);
  await retried(2, adapter);

  const reminder = { text: `++${reading.command}\n`, everyS: (1.1 * readMs) / 1000 };
  const isAnswered = async (command: string, look: RegExp): Promise<boolean> => {
    const reply = dialogue.ask(command, (1.5 * POLL_MS) / 1000, (line) => look.exec(line)?.[0]);
    return (await reply.catch(forgiveLostReply)) !== undefined;
  };
  let isHeard = (await isAnswered('++spoll\n', /^\d{1,3}$/)) || (await isAnswered(reminder.text, /./));
  await write(`++read_tmo_ms ${readMs}\n`);

  const ask = async <T>(command: string, waitS: number, read: ReplyReader<T>): Promise<T> => {
    const text = message(command) + reminder.text;
    await makeRoom(text);
    const limitS = isHeard ? waitS : Math.min(waitS, FIRST_REPLY_S);
    const hear = (line: string): T | undefined => {
      isHeard = true;
      return read(refusing(line));
    };
    try {
      return await dialogue.ask(text, limitS, hear, { reminder });
    } catch (error) {
      const cure = `Check the meter's power, the GPIB cable, and the option gpib (now ${address}).`;
      if (isHeard || !isFault(error, 'silent')) return advised('silent', cure)(error);
      const absent = `The adapter answers, but nothing at address ${address} does. ${cure}`;
      // A short wait is worth a second try.
      throw new InstrumentFault(limitS > promptReplyS(timeoutS) ? 'missing' : 'silent', absent);
    } finally {
      unreadBytes = 0;
    }
  };
  return {
    link,
    ask,
    tell: (command) => write(message(command)),
    async drain() {
      if (isHeard) await ask('', promptReplyS(timeoutS), (line) => line).catch(forgiveLostReply);
      return adapter();
    },
    close(lastCommands) {
      const farewell = inBufferfuls([...lastCommands.map(message), '++loc\n']);
      // More than one bufferful has to wait for the end of a read.
      return dialogue.close(farewell, farewell.length > 1 ? 1000 * reminder.everyS : undefined);
    },
  };
}
