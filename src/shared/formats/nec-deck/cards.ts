// A deck's lines as cards with numbers.
import { InputError, phraseOf } from '../../base/errors.ts';
import { phrase } from '../../base/notice.ts';
import { parseDecimal, quoted } from '../../base/text.ts';
import { evaluate, DECK_UNITS, type Symbols } from './expression.ts';

export interface DeckCard {
  name: string;
  line: number;
  /** Ten of them. What the card leaves out is zero. */
  numbers: number[];
  /** The places of the numbers that were written as a percentage, as 4nec2 allows for a segment. */
  percentages: number[];
  /** A field that is a length with its own unit, such as #12 or 2mm, or a symbol for one. */
  inMeters?: string | undefined;
}

/** What the SY cards so far have given. */
interface Defined {
  symbols: Symbols;
  inMeters: Set<string>;
}

const MAX_LINE_LENGTH = 2000;
const MAX_CARDS = 20_000;

/** How many numbers each card may have. */
const READ: Record<string, number> = {
  GW: 9,
  GC: 9,
  GA: 9,
  GH: 9,
  GM: 9,
  GR: 9,
  GS: 9,
  GX: 9,
  GE: 1,
  EX: 10,
  FR: 10,
  LD: 10,
  TL: 10,
  NT: 10,
  GN: 10,
};
/** These ask for output, or choose among NEC's own approximations. */
const WITHOUT_NUMBERS = new Set('GP EK KH RP XQ NE NH PT PQ PL CP WG GD ZO Z0'.split(' '));
const SURFACE = 'is a surface patch, which Feedbench does not read. Draw the surface as a grid of wires';
const REFUSED: Record<string, string> = {
  SP: SURFACE,
  SM: SURFACE,
  SC: SURFACE,
  GF: "takes its structure from a Green's function file, which Feedbench does not read",
  NX: 'starts a second structure. Give each its own deck',
  IS: 'insulates a wire, which the model cannot do',
  CW: 'is a hanging wire of NEC-4, which Feedbench does not read',
};

export function refuseCard({ name, line }: Pick<DeckCard, 'name' | 'line'>, why: string): never {
  throw new InputError(`Line ${line}: the ${name} card ${why}.`);
}

/** Blanks, commas and semicolons part fields, but not inside a formula. */
function fieldsOf(text: string): string[] {
  if (!text.includes('.') && /\d,\d/.test(text) && /\d[ \t;]+-?\d/.test(text)) {
    throw new InputError('These numbers seem to have decimal commas. A deck needs decimal points.');
  }
  // In fixed columns, a minus sign may be all that parts two numbers.
  const parted = text.replace(/(\.\d+e[+-]\d\d)(?=-\d?\.\d+e)/gi, '$1 ').replace(/^[\s,;]+|[\s,;]+$/g, '');
  const fields: string[] = [];
  for (const word of parted === '' ? [] : parted.split(/\s*[,;]\s*|\s+/)) {
    const last = fields.at(-1) ?? '';
    const isOpen = /[-+*/^(]$/.test(last) || last.split('(').length > last.split(')').length;
    const isUnit = DECK_UNITS.has(word.toLowerCase()) && word.length > 1 && /\.\d*$/.test(last);
    if (last && (isOpen || isUnit || /^(?:[*/^)]|[-+]$)/.test(word))) fields[fields.length - 1] += word;
    else fields.push(word || '0');
  }
  return fields;
}

const isInMeters = (field: string, { inMeters }: Defined): boolean =>
  /^(?:#\d+|[-+]?[\d.]+ ?(?:mm|cm|in|ft))$/i.test(field) || inMeters.has(field.toLowerCase());

function define(text: string, defined: Defined): void {
  const { symbols, inMeters } = defined;
  for (const definition of text.split(',').filter((part) => part.trim() !== '')) {
    const [, name, formula] = /^\s*([a-z_]\w*)\s*=(.*)$/i.exec(definition) ?? [];
    if (name === undefined) throw new InputError(`${quoted(definition.trim())} does not give a symbol a value.`);
    symbols.set(name.toLowerCase(), evaluate(formula!.trim(), symbols));
    if (isInMeters(formula!.trim(), defined)) inMeters.add(name.toLowerCase());
    else inMeters.delete(name.toLowerCase());
  }
}

function numbersOf(name: string, text: string, defined: Defined): Omit<DeckCard, 'name' | 'line'> {
  const { symbols } = defined;
  const count = READ[name] ?? 0;
  // Programs differ in what follows the first number of a GE card.
  const read = name === 'GE' ? (/^[\s,]*-?\d+/.exec(text)?.[0] ?? '') : text;
  const fields = count > 0 ? fieldsOf(read) : [];
  // Words after the last number are a remark.
  if (parseDecimal(fields[count] ?? '')) throw new InputError(`The ${name} card has more than its ${count} numbers.`);
  const remark = fields.findIndex(
    (field, i) =>
      i > 1 &&
      name !== 'GW' &&
      /^[a-z]+$/i.test(field) &&
      /^[a-z]+$/i.test(fields[i + 1] ?? '') &&
      !symbols.has(field.toLowerCase()),
  );
  const given = fields.slice(0, remark < 0 ? count : Math.min(remark, count));
  return {
    numbers: Array.from(
      { length: 10 },
      (_, i) => parseDecimal(given[i] ?? '0') ?? evaluate(given[i]!.replace(/%$/, ''), symbols),
    ),
    percentages: given.flatMap((field, i) => (field.endsWith('%') ? i : [])),
    inMeters: given.find((field) => isInMeters(field, defined)),
  };
}

export function readCards(text: string): DeckCard[] {
  const defined: Defined = { symbols: new Map(), inMeters: new Set() };
  const cards: DeckCard[] = [];
  for (const [index, whole] of text.split(/\r\n|\r|\n/).entries()) {
    const line = index + 1;
    if (/^CM.{0,80}written by EZNEC.{0,40}NEC-5 format/i.test(whole)) {
      throw new InputError(
        `Line ${line}: this deck is for NEC-5, which puts sources and loads at the ends of segments. Save it for NEC-2.`,
      );
    }
    // Old editors end a file with Ctrl-Z.
    const said = whole.split(/['!]/, 1)[0]!.replaceAll('\u001a', '').trim();
    const name = said.slice(0, 2).toUpperCase();
    if (/^[\s,;]*$/.test(said) || said.startsWith('#') || name === 'CM' || name === 'CE') continue;
    if (name === 'EN') break;
    if (REFUSED[name]) refuseCard({ name, line }, REFUSED[name]);

    try {
      if (said.length > MAX_LINE_LENGTH) throw new InputError(`A card may have ${MAX_LINE_LENGTH} characters at most.`);
      if (cards.length + defined.symbols.size >= MAX_CARDS)
        throw new InputError(`A deck may have ${MAX_CARDS} cards at most.`);
      const isCard = !/^..[a-z]/i.test(said) && (name in READ || WITHOUT_NUMBERS.has(name));
      if (name === 'SY') define(said.slice(2), defined);
      else if (isCard) cards.push({ name, line, ...numbersOf(name, said.slice(2), defined) });
      else throw new InputError(`${quoted(said)} is not a card of NEC-2. A comment begins with CM.`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(phrase`Line ${line}: ${phraseOf(error)}`);
    }
  }
  return cards;
}
