import { retried } from '../core/fault.ts';
import { Dialogue } from './dialogue.ts';
import type { Link } from './link.ts';

const PROMPT = 'ch> ';

/** The text console of a NanoVNA or tinySA: it echoes a command, prints its output, and then a prompt. */
export class Shell {
  readonly dialogue: Dialogue;
  readonly #timeoutS: number;

  constructor(link: Link, timeoutS: number) {
    this.dialogue = new Dialogue(link);
    this.#timeoutS = timeoutS;
  }

  /** The lines of a command's output. Whatever comes ahead of its echo belongs to something older. */
  run(command: string, lead = ''): Promise<string[]> {
    return this.dialogue.askWhole(`${lead}${command}\r`, this.#timeoutS, 'text', (reply) => {
      const echoAt = reply.lastIndexOf(`${command}\r\n`);
      const promptAt = echoAt < 0 ? -1 : reply.indexOf(PROMPT, echoAt);
      if (promptAt < 0) return undefined;
      const lines = reply.slice(echoAt + command.length, promptAt).split(/[\r\n]/);
      return lines.map((line) => line.trim()).filter(Boolean);
    });
  }

  /** Ends any half-typed line, and lets older output pass. No rotator takes `info` for a command. */
  resync(): Promise<string[]> {
    return this.run('info', '\r');
  }

  /** What the device says of itself. */
  async identify(): Promise<{ info: string[]; version: string }> {
    const info = await retried(2, () => this.resync());
    const [version = ''] = await retried(2, () => this.run('version'));
    return { info, version };
  }

  /** A scan leaves the display paused. */
  close(): Promise<void> {
    return this.dialogue.close('resume\r');
  }
}
