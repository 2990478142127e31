import { EventEmitter, once } from 'node:events';
import { InputError } from '../../shared/base/errors.ts';
import { inWords, type Phrase } from '../../shared/base/notice.ts';
import type { Position, Prompt } from '../../shared/records/api.ts';
import { lookForFreeze } from '../instruments/core/clock.ts';
import { isPlausibleDbm } from '../instruments/meters/meter.ts';

interface OperatorRequest extends Partial<Pick<Prompt, 'needsLevel' | 'button'>> {
  text: Phrase;
  /** Lets the operator move the rotator until the answer, and hears where it was sent. */
  onJog?(target: Position): void;
}

/** Ends a question, because the operator wants to take the point before it again. */
export class GoBack extends Error {}

/** Puts one question at a time to the operator, on whichever screen or terminal is listening. */
export class Prompter extends EventEmitter<{ prompt: [Prompt]; answer: [number | undefined | GoBack] }> {
  current: Prompt | null = null;
  /** Set while the questions are about one of a series of points. */
  series: Prompt['series'];
  lastLevelDb: number | undefined;
  #count = 0;
  #onJog: OperatorRequest['onJog'];

  /** Waits for the answer, and gives the level that was typed, if one was asked for. */
  async ask({ onJog, ...question }: OperatorRequest, signal: AbortSignal): Promise<number | undefined> {
    signal.throwIfAborted();
    const answered = once(this, 'answer', { signal });
    this.#onJog = onJog;
    this.current = {
      id: ++this.#count,
      needsLevel: false,
      button: 'Take the reading',
      series: this.series,
      ...question,
      ...(onJog && { mayJog: true }),
      text: inWords(question.text),
      phrase: question.text,
    };
    const withdraw = (): void => {
      this.current = null;
    };
    signal.addEventListener('abort', withdraw);
    try {
      this.emit('prompt', this.current);
      const [levelDb] = (await answered) as [number | undefined | GoBack];
      if (levelDb instanceof GoBack) throw levelDb;
      return (this.lastLevelDb = levelDb);
    } finally {
      signal.removeEventListener('abort', withdraw);
    }
  }

  answer(promptId: number, levelDb?: number): void {
    const { needsLevel } = this.#open(promptId);
    if (needsLevel && !isPlausibleDbm(levelDb ?? NaN)) throw new InputError('Type the level in dB, as a number.');
    this.current = null;
    this.emit('answer', needsLevel ? levelDb : undefined);
  }

  jogged(target: Position): void {
    this.#onJog?.(target);
  }

  goBack(promptId: number): void {
    if (!this.#open(promptId).series?.backTo) throw new InputError('There is no point before this one to take again.');
    this.current = null;
    this.emit('answer', new GoBack());
  }

  #open(promptId: number): Prompt {
    // A key that was pressed during a freeze must not mark the moment of waking.
    lookForFreeze();
    if (this.current?.id !== promptId) throw new InputError('That question has been answered or withdrawn already.');
    return this.current;
  }
}
