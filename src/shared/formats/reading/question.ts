import { InputError } from '../../base/errors.ts';

const FLAGS = {
  angleColumn: '--angle-column',
  levelColumn: '--level-column',
  unit: '--unit',
  frequencyMhz: '--freq',
  angleField: '--angle-field',
  angleStepDeg: '--angle-step',
  angleLog: '--angle-log',
  timeOffsetS: '--time-offset',
  motion: '--motion',
} as const;

export type Choice = readonly [value: string, meaning: string];

/** The files are ambiguous. The command line shows the message, which names the flag; the screen offers the choices. */
export class Question extends InputError {
  readonly question: string;
  readonly option: keyof typeof FLAGS;
  /** None where the answer is a number. */
  readonly choices: readonly Choice[];

  constructor(question: string, option: keyof typeof FLAGS, choices: readonly Choice[] = []) {
    const listed = choices.map(([value, meaning]) => (meaning.startsWith('"') ? `${value} ${meaning}` : value));
    const how = listed.length > 0 ? `Choose with ${FLAGS[option]} from: ${listed.join(', ')}` : `Give ${FLAGS[option]}`;
    super(`${question} ${how}.`);
    this.question = question;
    this.option = option;
    this.choices = choices;
  }
}

/** Does the work, and says in any refusal which of several files it is about. */
export function aboutFile<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError) || name === '') throw error;
    if (error instanceof Question) throw new Question(`${name}: ${error.question}`, error.option, error.choices);
    throw new InputError(`${name}: ${error.message}`);
  }
}
