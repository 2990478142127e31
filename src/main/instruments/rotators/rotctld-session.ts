import { parseDecimal, quoted } from '../../../shared/base/text.ts';
import { InstrumentFault, isFault, retried, type FaultKind } from '../core/fault.ts';
import { Dialogue } from '../links/dialogue.ts';
import type { Link } from '../links/link.ts';

interface Angles {
  azimuthDeg: number;
  elevationDeg: number;
}

const OUT_OF_RANGE: [FaultKind, string] = [
  'rejected',
  'the target is out of its range. If rotctld has an offset of its own, set the options min and max',
];
const CODES: Record<string, [FaultKind, string]> = {
  '-1': OUT_OF_RANGE,
  '-21': OUT_OF_RANGE,
  '-2': ['rejected', 'its configuration is wrong'],
  '-4': ['rejected', 'this model does not have the command'],
  '-5': ['silent', "the controller does not answer it; check the cable, and rotctld's port and baud rate"],
  '-6': ['rejected', 'it has lost the serial port of the controller'],
  '-8': ['garbled', "it does not understand the controller; check rotctld's model and baud rate"],
  '-9': ['rejected', 'the controller refused'],
  '-11': ['rejected', 'this model does not have the command'],
};
const REPORT = /^RPRT (-?\d+)$/;
const MOST_LINES = 200;
/** A look-alike may never acknowledge a command. */
const ACKNOWLEDGE_S = 0.3;

/** The value of the first line that has one of these labels. */
export function field(lines: string[], ...labels: string[]): string | undefined {
  const line = lines.find((text) => labels.some((label) => text.startsWith(label)));
  return line?.replace(/^[^:=]*[:=]/, '').trim();
}

/** Some systems write a decimal comma. */
const numberIn = (text = ''): number | null => parseDecimal(text.replace(',', '.'));
export const numberField = (lines: string[], ...labels: string[]): number | null => numberIn(field(lines, ...labels));

/** The wire to rotctld, in its extended protocol, or to a look-alike that knows only the short commands. */
export class RotctldSession {
  readonly #dialogue: Dialogue;
  readonly #timeoutS: number;
  #isShort = false;

  constructor(link: Link, timeoutS: number) {
    this.#dialogue = new Dialogue(link);
    this.#timeoutS = timeoutS;
  }

  /**
   * Finds out which protocol it speaks. A look-alike may ignore the +, refuse the command, or not answer at all.
   * A GS-232 has commands that begin with P, so it is first given a CR, at which it shows itself.
   */
  greet(): Promise<Angles> {
    let tries = 0;
    let isExtended = false;
    let isRefused = false;
    let isGs232 = false;
    return retried(4, () => {
      this.#isShort = !isExtended && !isGs232 && (isRefused || tries > 1);
      const command = this.#isShort ? 'p\n' : `+p${tries++ === 1 && !isExtended ? '\r' : ''}\n`;
      const extended = this.#extendedPosition();
      const short = this.#shortPosition();
      return this.#dialogue.ask(command, this.#timeoutS, (line) => {
        isGs232 ||= /^\?\s*>/.test(line);
        isExtended ||= line.startsWith('get_pos:');
        if (isExtended) {
          this.#isShort = false;
          return extended(line);
        }
        if (!this.#isShort) {
          isRefused = REPORT.test(line);
          if (isRefused) throw new InstrumentFault('garbled', `The ${this.#name} answered "+p" with ${quoted(line)}.`);
        }
        const angles = short(line);
        this.#isShort ||= angles !== undefined;
        return angles;
      });
    });
  }

  position(): Promise<Angles> {
    return retried(3, () =>
      this.#isShort
        ? this.#dialogue.ask('p\n', this.#timeoutS, this.#shortPosition())
        : this.#dialogue.ask('+p\n', this.#timeoutS, this.#extendedPosition()),
    );
  }

  /** The lines of a reply, or none if it does not have the command. */
  async describe(command: string, name: string): Promise<string[]> {
    if (this.#isShort) return [];
    return this.#dialogue
      .ask(`+${command}\n`, this.#timeoutS, this.#extended(name))
      .catch((error: unknown) => (isFault(error, 'disconnected') ? Promise.reject(error) : []));
  }

  async order(command: string, name: string): Promise<void> {
    if (!this.#isShort) {
      await this.#dialogue.ask(`+${command}\n`, this.#timeoutS, this.#extended(name));
      return;
    }
    await this.#dialogue
      .ask(`${command}\n`, Math.min(ACKNOWLEDGE_S, this.#timeoutS), (line) => this.#succeeds(line, name) || undefined)
      // Then a position shows that it is still there.
      .catch((error: unknown) => (isFault(error, 'silent', 'garbled') ? this.position() : Promise.reject(error)));
  }

  get #name(): string {
    return this.#dialogue.link.name;
  }

  /** Whether the line reports success. It throws for one that reports a failure. */
  #succeeds(line: string, name: string): boolean {
    const code = REPORT.exec(line)?.[1];
    if (code === undefined || code === '0') return code === '0';
    const [kind, cause] = CODES[code] ?? ['rejected', 'it failed'];
    throw new InstrumentFault(kind, `The ${this.#name} answered ${name} with error ${code}: ${cause}.`);
  }

  /** With '+', a reply opens with the command's name and closes with RPRT, so a late one is told apart. */
  #extended(name: string): (line: string) => string[] | undefined {
    let lines: string[] | undefined;
    return (line) => {
      if (line.startsWith(`${name}:`)) lines = [];
      if (!lines || this.#succeeds(line, name)) return lines;
      if (lines.length < MOST_LINES) lines.push(line);
      return undefined;
    };
  }

  #extendedPosition(): (line: string) => Angles | undefined {
    const read = this.#extended('get_pos');
    return (line) => {
      const lines = read(line);
      if (!lines) return undefined;
      const azimuthDeg = numberField(lines, 'Azimuth');
      const elevationDeg = numberField(lines, 'Elevation');
      if (azimuthDeg !== null && elevationDeg !== null) return { azimuthDeg, elevationDeg };
      throw new InstrumentFault('garbled', `The ${this.#name} gave the garbled position ${quoted(lines.join(' '))}.`);
    };
  }

  /** Two bare numbers. */
  #shortPosition(): (line: string) => Angles | undefined {
    const anglesDeg: (number | null)[] = [];
    return (line) => {
      if (this.#succeeds(line, 'get_pos')) return undefined;
      anglesDeg.push(...line.split(/\s+/, 3).map(numberIn));
      const [azimuthDeg, elevationDeg] = anglesDeg;
      const isWhole = anglesDeg.length === 2 && typeof azimuthDeg === 'number' && typeof elevationDeg === 'number';
      return isWhole ? { azimuthDeg, elevationDeg } : undefined;
    };
  }
}
