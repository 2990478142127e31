import { sleep } from '../core/clock.ts';
import { InstrumentFault, retried } from '../core/fault.ts';
import { Dialogue, type ReplyReader } from '../links/dialogue.ts';
import { LineSplitter } from '../links/lines.ts';
import type { Link } from '../links/link.ts';
import { Queue } from '../links/queue.ts';

export interface GrblStatus {
  state: string;
  /** GRBL reports either machine or work coordinates, as its setting $10 says. */
  isMachine: boolean;
  coordinates: number[];
}

const STATUS = /^<([A-Z][a-z]+)(?::\d)?\|([MW])Pos:(-?\d+\.\d{3,4}(?:,-?\d+\.\d{3,4}){2,})(?:\|[^<>]*)?>$/;
const OLD_STATUS = /^<\w+,[MW]Pos:/;
/** Either half is enough, since a reset often garbles some of it. */
const BANNER = /^\W*Grbl\w* \d|for help\]/i;
/** GRBL's authors allow five reports a second. */
const REPORT_MS = 200;
const CANCEL_JOG = '\x85';
const RESET = '\x18';
const LONGEST_HALT_REPORTS = 50;
const ERRORS: Record<string, string> = {
  8: 'it is not idle',
  9: 'it is locked by an alarm',
  15: "the target is beyond its soft limits. Set the options min and max to the board's travel",
};

/** After these alarms it has switched its motors off, and answers nothing until it is reset. */
const LIMIT_ALARMS: Record<string, string> = {
  'ALARM:1': 'hit a limit switch',
  'ALARM:2': 'was sent beyond its soft limits',
};

/** GRBL 1.1's side of the wire: status reports, commands, and an ear for a restart. */
export class GrblBoard {
  /** How often it has announced a restart. */
  restarts = 0;
  readonly #dialogue: Dialogue;
  readonly #timeoutS: number;
  readonly #reports = new Queue();
  #askedMs = -Infinity;
  #alarm: InstrumentFault | undefined;

  constructor(link: Link, timeoutS: number) {
    const splitter = new LineSplitter();
    this.#timeoutS = timeoutS;
    this.#dialogue = new Dialogue(link, (bytes) => {
      for (const line of splitter.push(bytes)) {
        if (line && BANNER.test(line)) this.restarts++;
        if (!line || !Object.hasOwn(LIMIT_ALARMS, line)) continue;
        const cure = 'Turn the table back to its zero mark by hand, check the options min and max, and connect again';
        this.#alarm = new InstrumentFault('rejected', `The ${link.name} ${LIMIT_ALARMS[line]} (${line}). ${cure}.`);
      }
    });
  }

  status(tries = 3): Promise<GrblStatus> {
    return retried(tries, () => this.#reports.run(() => this.#report()));
  }

  /** Wakes a board that a limit alarm has silenced. */
  reset(): Promise<void> {
    this.#alarm = undefined;
    return this.#dialogue.tell(RESET);
  }

  /** The lines ahead of its "ok". A line ends in LF alone: CR LF would count as two. */
  command(line: string): Promise<string[]> {
    const lines: string[] = [];
    return this.#ask(`${line}\n`, (reply) => {
      const code = /^error:(\d+)$/.exec(reply)?.[1];
      if (code !== undefined) {
        const cause = ERRORS[code] ?? 'look the code up in the manual of GRBL';
        throw new InstrumentFault(
          'rejected',
          `The ${this.#dialogue.link.name} refused ${line} with error ${code}: ${cause}.`,
        );
      }
      if (reply === 'ok') return lines;
      if (lines.length < 500) lines.push(reply);
      return undefined;
    });
  }

  /** Cancels any jog, which keeps the count of steps as a reset would not, and waits until the motor has slowed to rest. */
  async halt(): Promise<GrblStatus> {
    for (let i = 0; i < LONGEST_HALT_REPORTS; i++) {
      await this.#dialogue.tell(CANCEL_JOG);
      const status = await this.status();
      if (!['Jog', 'Run', 'Home'].includes(status.state)) return status;
    }
    throw new InstrumentFault('rejected', `The ${this.#dialogue.link.name} does not stop. Switch its motor off.`);
  }

  /** A limit alarm is the cause of whatever fails after it. */
  async #ask<T>(command: string, read: ReplyReader<T>): Promise<T> {
    const unlessAlarmed: typeof read = (line) => {
      if (this.#alarm) throw this.#alarm;
      return read(line);
    };
    if (this.#alarm) throw this.#alarm;
    return this.#dialogue.ask(command, this.#timeoutS, unlessAlarmed);
  }

  /** Whether an error only says that a limit alarm has stopped the motors. */
  isAlarm(error: unknown): boolean {
    return error === this.#alarm;
  }

  async #report(): Promise<GrblStatus> {
    await sleep(Math.max(0, this.#askedMs + REPORT_MS - performance.now()));
    this.#askedMs = performance.now();
    return this.#ask('?', (line) => {
      if (OLD_STATUS.test(line))
        throw new InstrumentFault(
          'rejected',
          `The ${this.#dialogue.link.name} runs GRBL 0.9 or older. Update it to 1.1.`,
        );
      const [, state, frame, numbers] = STATUS.exec(line) ?? [];
      return state ? { state, isMachine: frame === 'M', coordinates: numbers!.split(',').map(Number) } : undefined;
    });
  }
}
