import type { LengthUnits } from '../base/length-units.ts';
import { inWords, type Phrase } from '../base/notice.ts';
import { xmlText } from '../base/text.ts';

/** Markup that is safe to print. Only `markup` makes it, so text cannot turn into markup by oversight. */
class Markup {
  readonly parts: readonly string[];
  readonly contents: readonly Content[];

  constructor(parts: readonly string[], contents: readonly Content[]) {
    this.parts = parts;
    this.contents = contents;
  }
}
export type { Markup };

/** A function is for what is laid out by its units, as a chart is. */
export type Content =
  | Markup
  | Phrase
  | string
  | number
  | false
  | null
  | undefined
  | readonly Content[]
  | ((units: LengthUnits) => Content);

const isList = (content: Content): content is readonly Content[] => Array.isArray(content);

/** The finished text, with all that was put into it escaped, and its lengths in these units. */
export function printed(content: Content, units: LengthUnits = 'metric'): string {
  if (content instanceof Markup) {
    return content.parts.map((part, i) => part + printed(content.contents[i], units)).join('');
  }
  if (typeof content === 'function') return printed(content(units), units);
  if (typeof content === 'number') return String(Number(content.toFixed(1)));
  if (isList(content)) return content.map((each) => printed(each, units)).join('');
  return content ? xmlText(inWords(content, { units })) : '';
}

/** A template for HTML and SVG. Numbers are coordinates, to a tenth. */
export const markup = (parts: TemplateStringsArray, ...contents: Content[]): Markup => new Markup(parts, contents);
