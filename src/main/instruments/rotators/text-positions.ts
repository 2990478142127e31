import { quoted } from '../../../shared/base/text.ts';
import type { Position } from '../../../shared/records/api.ts';
import { InstrumentFault } from '../core/fault.ts';
import type { Dialogue, Manners, ReplyReader } from '../links/dialogue.ts';

export interface SpelledPosition {
  position: Position;
  /** Whether its numbers are spelled as the protocol says. */
  isUsual: boolean;
}

const FIRST_QUIET_S = 0.25;
/** Longer than a USB adapter holds bytes back. */
const QUIET_S = 0.03;

/** Asks a controller for positions in text, and learns its habits: look-alikes spell and end their replies freely. */
export class TextPositions {
  readonly #dialogue: Dialogue;
  readonly #timeoutS: number;
  #endsLines: boolean | undefined;
  #unusualInRow = 0;
  #spellsFreely = false;

  constructor(dialogue: Dialogue, timeoutS: number) {
    this.#dialogue = dialogue;
    this.#timeoutS = timeoutS;
  }

  /** How long a reply has waited when it is taken, since only silence shows its end. */
  get ageS(): number {
    return this.#endsLines === false ? QUIET_S + 30 / (this.#dialogue.link.baudRate ?? Infinity) : 0;
  }

  ask(query: string, read: ReplyReader<SpelledPosition>, manners: Manners = {}): Promise<Position> {
    const quietS = this.#endsLines === undefined ? Math.min(FIRST_QUIET_S, this.#timeoutS / 2) : this.ageS;
    const take = (line: string, isEnded: boolean): Position | undefined => {
      // Some controllers put a zero byte ahead of each reply.
      const reply = read(line.replace(/^\0+/, ''));
      if (!reply) return undefined;
      this.#trust(reply, line);
      if (isEnded || this.#endsLines === undefined) this.#endsLines = isEnded;
      return reply.position;
    };
    return this.#dialogue.ask(query, this.#timeoutS, take, { ...manners, quietS });
  }

  /** One odd spelling may be a lost digit, and so a wrong angle. Two in a row are the controller's habit. */
  #trust({ isUsual }: SpelledPosition, line: string): void {
    this.#unusualInRow = isUsual ? 0 : this.#unusualInRow + 1;
    this.#spellsFreely ||= this.#unusualInRow > 1;
    if (isUsual || this.#spellsFreely) return;
    const text = `The ${this.#dialogue.link.name} gave the garbled position ${quoted(line)}. Check its cable.`;
    throw new InstrumentFault('garbled', text);
  }
}
