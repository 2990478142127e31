import { retried } from '../core/fault.ts';
import { Dialogue } from './dialogue.ts';
import type { Link } from './link.ts';

const PROMPT = 'ch> ';

/** The text console of a NanoVNA or tinySA: it echoes a command, prints its output, and then a prompt. */
export class Shell {
  readonly dialogue: Dialogue;
  readonly #timeoutS: number;
  readonly #undo: string[] = [];

  constructor(link: Link, timeoutS: number) {
    this.dialogue = new Dialogue(link);
    this.#timeoutS = timeoutS;
  }

  /** The lines of a command's output. Whatever comes ahead of its echo belongs to something older. */
  run(command: string, { lead = '', extraS = 0 } = {}): Promise<string[]> {
    return this.dialogue.askWhole(`${lead}${command}\r`, this.#timeoutS + extraS, 'text', (reply) => {
      const echoAt = reply.lastIndexOf(`${command}\r\n`);
      const promptAt = echoAt < 0 ? -1 : reply.indexOf(PROMPT, echoAt);
      if (promptAt < 0) return undefined;
      const lines = reply.slice(echoAt + command.length, promptAt).split(/[\r\n]/);
      return lines.map((line) => line.trim()).filter(Boolean);
    });
  }

  /** Ends any half-typed line, and lets older output pass. No rotator takes `info` for a command. */
  resync(): Promise<string[]> {
    return this.run('info', { lead: '\r' });
  }

  /** What the device says of itself. */
  async identify(): Promise<{ info: string[]; version: string }> {
    const info = await retried(2, () => this.resync());
    const [version = ''] = await retried(2, () => this.run('version'));
    return { info, version };
  }

  /** The output of a command that shows a setting, as one line. */
  async shown(command: string): Promise<string> {
    return (await retried(2, () => this.run(command))).join(' ');
  }

  /** Has `close` send this command, to put a setting back. */
  undoWith(command: string): void {
    this.#undo.push(command);
  }

  /** A scan replaces the count of points on the display, and NanoVNA-D keeps that even when it is switched off. */
  async rememberSweep(): Promise<void> {
    const sweep = await this.shown('sweep');
    if (/^\d+ \d+ \d+$/.test(sweep)) this.undoWith(`sweep ${sweep}`);
  }

  /** A scan leaves the display paused. */
  close(): Promise<void> {
    return this.dialogue.close([[...this.#undo, 'resume'].map((command) => `${command}\r`).join('')]);
  }
}
