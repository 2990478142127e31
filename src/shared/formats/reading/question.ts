import { InputError } from '../../base/errors.ts';

const FLAGS = {
  kind: '--kind',
  angleColumn: '--angle-column',
  levelColumn: '--level-column',
  unit: '--unit',
  angleUnit: '--angle-unit',
  timeUnit: '--time-unit',
  millivoltsPerDb: '--mv-per-db',
  frequencyMhz: '--freq',
  fluxFrequencyMhz: '--flux-freq',
  angleField: '--angle-field',
  angleStepDeg: '--angle-step',
  rateDegPerS: '--rate',
  date: '--drift-date',
  dateOrder: '--date-order',
  angleLog: '--angle-log',
  timeOffsetS: '--time-offset',
  motion: '--motion',
} as const;

export type Choice = readonly [value: string, meaning: string];

/** A word speaks for itself on the command line, and a column's number does not. */
export const choiceText = ([value, meaning]: Choice): string =>
  /^\d+$/.test(value) ? `${value} ${meaning.replace(`Column ${value} `, '')}` : value;

/** The files are ambiguous. The command line shows the message, which names the flag; the screen offers the choices. */
export class Question extends InputError {
  readonly question: string;
  readonly option: keyof typeof FLAGS;
  /** None where the answer is a number or a date. */
  readonly choices: readonly Choice[];
  /** Another way to answer, for the command line. */
  readonly hint: string;

  constructor(question: string, option: keyof typeof FLAGS, choices: readonly Choice[] = [], hint = '') {
    const listed = choices.map(choiceText);
    const how = listed.length > 0 ? `Choose with ${FLAGS[option]} from: ${listed.join(', ')}` : `Give ${FLAGS[option]}`;
    super(`${question} ${how}. ${hint}`.trim());
    this.question = question;
    this.option = option;
    this.choices = choices;
    this.hint = hint;
  }
}

/** Does the work, and says in any refusal which of several files it is about. */
export function aboutFile<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError) || name === '') throw error;
    if (error instanceof Question)
      throw new Question(`${name}: ${error.question}`, error.option, error.choices, error.hint);
    throw new InputError(`${name}: ${error.message}`);
  }
}
