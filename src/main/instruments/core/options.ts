import { InputError } from '../../../shared/base/errors.ts';
import { parseDecimal, quoted } from '../../../shared/base/text.ts';
import { bounded, validate } from '../../../shared/base/validate.ts';
import type { DriverInfo } from '../../../shared/records/api.ts';

/** The options of a spec, checked against those that its driver declares. */
export class Options {
  readonly #values = new Map<string, string>();

  constructor(driver: DriverInfo, given: Record<string, string>) {
    const names = driver.options.map((option) => option.name);
    const unknown = Object.keys(given).find((name) => !names.includes(name));
    if (unknown !== undefined) {
      throw new InputError(
        `The ${driver.name} driver has no option ${quoted(unknown)}. It takes: ${names.join(', ') || 'none'}.`,
      );
    }
    for (const { name, fallback, choices } of driver.options) {
      const text = given[name] || fallback;
      if (text === undefined) continue;
      const value = choices ? choices.find((choice) => choice.toLowerCase() === text.toLowerCase()) : text;
      if (value === undefined) throw new InputError(`The option ${name} must be one of: ${choices?.join(', ')}.`);
      this.#values.set(name, value);
    }
  }

  text(name: string): string | undefined {
    return this.#values.get(name);
  }

  optionalNumber(name: string, min: number, max: number): number | undefined {
    return this.#values.has(name) ? this.number(name, min, max) : undefined;
  }

  isYes(name: string): boolean {
    return this.text(name) === 'yes';
  }

  optionalInteger(name: string, min: number, max: number): number | undefined {
    return this.#values.has(name) ? this.integer(name, min, max) : undefined;
  }

  integer(name: string, min: number, max: number): number {
    const value = this.number(name, min, max);
    if (!Number.isInteger(value)) throw new InputError(`The option ${name} must be a whole number.`);
    return value;
  }

  number(name: string, min: number, max: number): number {
    return validate(bounded(`The option ${name}`, min, max), parseDecimal(this.text(name) ?? ''));
  }
}
