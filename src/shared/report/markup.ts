import { xmlText } from '../base/text.ts';

/** Markup that is safe to print. Only `markup` makes it, so text cannot turn into markup by oversight. */
class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}
export type { Markup };

export type Content = Markup | string | number | false | null | undefined | readonly Content[];

function printed(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'string') return xmlText(content);
  if (typeof content === 'number') return String(Number(content.toFixed(1)));
  return content ? content.map(printed).join('') : '';
}

/** A template for HTML and SVG, which escapes all that is put into it. Numbers are coordinates, to a tenth. */
export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.map((part, i) => part + printed(contents[i])).join(''));
}
