import { EventEmitter, once } from 'node:events';
import { InputError } from '../../shared/base/errors.ts';
import type { Prompt } from '../../shared/records/api.ts';
import { lookForFreeze } from '../instruments/core/clock.ts';
import { isPlausibleDbm } from '../instruments/meters/meter.ts';

export type Question = Pick<Prompt, 'text'> & Partial<Pick<Prompt, 'needsLevel' | 'button'>>;

/** Puts one question at a time to the operator, on whichever screen or terminal is listening. */
export class Prompter extends EventEmitter<{ prompt: [Prompt]; answer: [number | undefined] }> {
  current: Prompt | null = null;
  #count = 0;

  /** Waits for the answer, and gives the level that was typed, if one was asked for. */
  async ask(question: Question, signal: AbortSignal): Promise<number | undefined> {
    signal.throwIfAborted();
    const answered = once(this, 'answer', { signal });
    this.current = { id: ++this.#count, needsLevel: false, button: 'Take the reading', ...question };
    const withdraw = (): void => void (this.current = null);
    signal.addEventListener('abort', withdraw);
    try {
      this.emit('prompt', this.current);
      const [levelDb] = (await answered) as [number | undefined];
      return levelDb;
    } finally {
      signal.removeEventListener('abort', withdraw);
    }
  }

  answer(promptId: number, levelDb?: number): void {
    // A key that was pressed during a freeze must not mark the moment of waking.
    lookForFreeze();
    if (this.current?.id !== promptId) throw new InputError('That question has been answered or withdrawn already.');
    if (this.current.needsLevel && !isPlausibleDbm(levelDb ?? NaN))
      throw new InputError('Type the level in dB, as a number.');
    this.current = null;
    this.emit('answer', levelDb);
  }
}
