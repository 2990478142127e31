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
