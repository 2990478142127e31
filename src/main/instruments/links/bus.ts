import { quoted } from '../../../shared/base/text.ts';
import { InstrumentFault, retried } from '../core/fault.ts';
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

export interface GpibBus extends Bus {
  /** Asks the adapter's name, which comes after any reply that is still on its way. */
  adapter(): Promise<string>;
}

export interface GpibSettings {
  address: number;
  timeoutS: number;
  ending: 'CRLF' | 'LF';
  /** For an instrument that may not assert EOI. */
  readsToLf?: boolean;
}

/** A Prologix gives up on a read after this long, and has to be told to read again. */
const LONGEST_READ_MS = 3000;
/** An AR488 is an Arduino, which reboots when its port opens. */
const GREETING_TRIES = 3;

/** How long to wait for a reply that takes no measurement. */
export const promptReplyS = (timeoutS: number): number => Math.min(2, timeoutS);

export function directBus(link: Link): Bus {
  const dialogue = new Dialogue(link);
  return {
    link,
    tell: (command) => dialogue.tell(`${command}\n`),
    ask: (command, timeoutS, read) => dialogue.ask(`${command}\n`, timeoutS, read),
    close: (lastCommands) => dialogue.close(lastCommands.map((command) => `${command}\n`).join('')),
  };
}

/** An unescaped + would be taken by the adapter. */
const message = (command: string): string => command && `${command.replaceAll('+', '\x1b+')}\n`;

/** Greets a Prologix or AR488 adapter, and addresses one instrument through it. */
export async function gpibBus(link: Link, { address, timeoutS, ending, readsToLf }: GpibSettings): Promise<GpibBus> {
  const dialogue = new Dialogue(link);
  const adapter = (): Promise<string> =>
    dialogue.ask('++ver\n', promptReplyS(timeoutS), (line) => (/GPIB|AR488|Prologix/i.test(line) ? line : undefined));
  const readMs = Math.min(LONGEST_READ_MS, Math.round(timeoutS * 500));
  const reminder = { text: `++read ${readsToLf ? 10 : 'eoi'}\n`, everyS: (1.1 * readMs) / 1000 };
  // A Prologix would wear its EEPROM with each setting, but to an AR488 the same word means "save now".
  const spareEeprom = /Prologix/i.test(await retried(GREETING_TRIES, adapter)) ? ['savecfg 0'] : [];
  const settings = [
    'mode 1',
    `addr ${address}`,
    'auto 0',
    'eoi 1',
    `eos ${ending === 'LF' ? 2 : 0}`,
    `read_tmo_ms ${readMs}`,
  ];
  await dialogue.tell([...spareEeprom, ...settings].map((setting) => `++${setting}\n`).join(''));
  return {
    link,
    adapter,
    tell: (command) => dialogue.tell(message(command)),
    async ask(command, waitS, read) {
      const readOrRefuse: typeof read = (line) => {
        if (!/^(?:Unrecognized command|Invalid parameter)/i.test(line)) return read(line);
        throw new InstrumentFault(
          'rejected',
          `The GPIB adapter of the ${link.name} says ${quoted(line)}. Check its firmware.`,
        );
      };
      try {
        return await dialogue.ask(message(command) + reminder.text, waitS, readOrRefuse, reminder);
      } catch (error) {
        if (error instanceof InstrumentFault && error.kind === 'silent')
          error.message += ` Check the GPIB cable too, and the option gpib (now ${address}).`;
        throw error;
      }
    },
    close: (lastCommands) => dialogue.close(`${lastCommands.map(message).join('')}++loc\n`),
  };
}
