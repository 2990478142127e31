import type { Duplex } from 'node:stream';
import { quoted } from '../../../shared/base/text.ts';
import { InstrumentFault } from '../core/fault.ts';
import type { WireTap } from '../core/wire-log.ts';
import type { ByteTally } from './lines.ts';

/** A byte pipe to one device. It is never reopened, so that no old command can fire on a new connection. */
export interface Link {
  /** For messages, such as "meter on /dev/ttyUSB0". */
  readonly name: string;
  /** Null where the link has no baud rate to get wrong. */
  readonly baudRate: number | null;
  /** Sets the one receiver of the link's bytes, and of the fault that ends it. */
  listen(onData: (bytes: Buffer) => void, onEnd: (fault: InstrumentFault) => void): void;
  /** Throws once the link has ended. */
  write(bytes: Buffer): void;
  close(): Promise<void>;
}

export interface Transport {
  stream: Duplex;
  baudRate: number | null;
  close(): Promise<void>;
}

export function linkOver({ stream, baudRate, close }: Transport, name: string, tap: WireTap): Link {
  let ended: InstrumentFault | undefined;
  let notify: ((fault: InstrumentFault) => void) | undefined;
  const end = (cause?: unknown): void => {
    if (ended) return;
    ended = new InstrumentFault(
      'disconnected',
      `The ${name} was disconnected. Check its cable and power, then connect again.`,
      cause,
    );
    notify?.(ended);
  };
  stream.on('error', end).on('close', end).on('end', end);
  return {
    name,
    baudRate,
    listen(onData, onEnd) {
      notify = onEnd;
      stream.on('data', (bytes: Buffer) => {
        tap('received', bytes);
        onData(bytes);
      });
      if (ended) onEnd(ended);
    },
    write(bytes) {
      if (ended) throw ended;
      tap('sent', bytes);
      stream.write(bytes);
    },
    close() {
      end();
      return close();
    },
  };
}

/** The fault of a device that has sent nothing. */
export function silence(link: Link, seconds: number): InstrumentFault {
  const checks =
    link.baudRate === null ? 'the address' : `the cable, the port and the baud rate (now ${link.baudRate})`;
  return new InstrumentFault(
    'silent',
    `The ${link.name} is silent: no data for ${seconds} s. Check its power, ${checks}.`,
  );
}

/** The fault of a device whose bytes are not text, as they are not at the wrong baud rate. */
export function gibberish(link: Link, tally: ByteTally): InstrumentFault {
  const cause =
    link.baudRate === null
      ? 'Check the driver, and the baud rate of any serial bridge.'
      : `The baud rate is probably wrong: it is ${link.baudRate}; set the device's with the option baud.`;
  return new InstrumentFault('baud', `The ${link.name} sends bytes that are not text: ${tally.quote}. ${cause}`);
}

/** The fault of a device that should have answered in text. It quotes `line`, or else the last bytes as they came. */
export function unusableReply(
  link: Link,
  command: string,
  waitedS: number,
  tally: ByteTally,
  line = '',
): InstrumentFault {
  if (tally.total === 0) return silence(link, waitedS);
  if (tally.isGibberish) return gibberish(link, tally);
  const asked = quoted(command.trim().replace(/[\r\n]/g, ' '));
  const reply = `answered ${asked} with the garbled or unexpected ${line ? quoted(line) : tally.quote}`;
  return new InstrumentFault('garbled', `The ${link.name} ${reply}. Check that this is the right driver and port.`);
}
