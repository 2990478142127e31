import { ERROR_KINDS, InputError } from '../../base/errors.ts';
import { joined, phrase, setting, type Phrase } from '../../base/notice.ts';
import type { ReadOptions } from '../../records/import.ts';

export type Choice = readonly [value: string, meaning: string];

/** A word speaks for itself on the command line, and a column's number does not. */
export const choiceText = ([value, meaning]: Choice): string =>
  /^\d+$/.test(value) ? `${value} ${meaning.replace(`Column ${value} `, '')}` : value;

/** The files are ambiguous. The command line shows the message, which names the flag; the screen offers the choices. */
export class Question extends InputError {
  readonly question: string;
  readonly option: keyof ReadOptions;
  /** None where the answer is a number or a date. */
  readonly choices: readonly Choice[];
  /** Another way to answer. */
  readonly hint: Phrase;

  constructor(question: string, option: keyof ReadOptions, choices: readonly Choice[] = [], hint: Phrase = '') {
    const listed = choices.map(choiceText);
    const named = setting(option);
    const how = listed.length > 0 ? phrase`Choose with ${named} from: ${listed.join(', ')}.` : phrase`Give ${named}.`;
    super(joined(hint ? [question, how, hint] : [question, how]));
    this.question = question;
    this.option = option;
    this.choices = choices;
    this.hint = hint;
  }
}
ERROR_KINDS.set('Question', Question);

/** Does the work, and says in any refusal which of several files it is about. */
export function aboutFile<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError) || name === '') throw error;
    if (error instanceof Question)
      throw new Question(`${name}: ${error.question}`, error.option, error.choices, error.hint);
    throw new InputError(phrase`${name}: ${error.phrase}`, { cause: error });
  }
}
