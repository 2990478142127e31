// A NEC-2 deck as 4nec2, EZNEC and xnec2c save it.
import { InputError } from '../../base/errors.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { FARTHEST } from '../../feed/wire/structure/joints.ts';
import {
  MAX_PORTS,
  MAX_SEGMENTS,
  type WireLink,
  type Load,
  type WireSource,
  type Wiring,
} from '../../feed/wire/structure/structure.ts';
import { complex, scaled, squaredSize, times } from '../../numerics/complex.ts';
import { along, difference, sizeOf, type Vector } from '../../numerics/space.ts';
import { wavelengthMm } from '../../numerics/units.ts';
import { readCards, refuseCard, type DeckCard } from './cards.ts';
import { doubtsAboutDeck } from './doubts.ts';
import { wiresOf, type TaggedWire } from './geometry.ts';

export interface Deck {
  wiring: Wiring;
  frequencyMhz: number;
  warnings: Notice[];
}

interface Numbered {
  number: number;
  wire: TaggedWire;
  centerMm: Vector;
}

/** NEC's own, at which a meter is a wavelength. */
const USUAL_MHZ = 299.8;
const RUNS = ['XQ', 'RP', 'NE', 'NH'];
const SETTINGS = ['EX', 'FR', 'LD', 'TL', 'NT'];

/** NEC's listing of results repeats some cards, and is a pattern file. */
export const isNecDeck = (text: string): boolean =>
  /^[ \t]{0,20}G[WHA][ \t,\d]/im.test(text) &&
  /^[ \t]{0,20}(?:GE|EX|EN)(?![a-z])/im.test(text) &&
  !text.includes('STRUCTURE SPECIFICATION');

/** A deck may run several times with other settings. Only the first run is read. */
function firstRun(cards: DeckCard[], warnings: Notice[]): DeckCard[] {
  const end = cards.findIndex(({ name }) => RUNS.includes(name));
  const given = new Set(cards.slice(0, Math.max(0, end)).map(({ name }) => name));
  const again = cards.findIndex(
    ({ name }, i) => i > end && SETTINGS.includes(name) && given.has('EX') && (name !== 'FR' || given.has(name)),
  );
  if (again < 0) return cards;
  warnings.push(
    notice('deck-runs', `Line ${cards[again]!.line} starts another run of the deck. Only the first is read.`),
  );
  return cards.slice(0, again);
}

function frequencyOf(cards: DeckCard[], warnings: Notice[]): number {
  const card = cards.findLast(({ name }) => name === 'FR');
  if (!card) {
    warnings.push(
      notice('deck-frequency', `The deck has no FR card, so it is solved at ${USUAL_MHZ} MHz, as NEC would.`),
    );
    return USUAL_MHZ;
  }
  const [isRatio, count = 0, , , firstMhz = 0, step = 0] = card.numbers;
  const middle = Math.floor(Math.max(0, count - 1) / 2);
  const frequencyMhz = Number((isRatio ? firstMhz * step ** middle : firstMhz + step * middle).toPrecision(12));
  if (!(frequencyMhz > 0 && frequencyMhz < Infinity))
    refuseCard(card, 'needs a frequency above zero as its fifth number');
  if (count > 1 && step !== 0) {
    const sweep = `Line ${card.line} sweeps the frequency. The middle of the sweep is taken: ${rounded(frequencyMhz, 3)} MHz.`;
    warnings.push(notice('deck-frequency', sweep));
  }
  return frequencyMhz;
}

function numbered(wires: TaggedWire[]): Numbered[] {
  const centers = wires.flatMap((wire) =>
    Array.from({ length: wire.segments }, (_, i) => ({
      wire,
      centerMm: along(wire.fromMm, difference(wire.toMm, wire.fromMm), (i + 0.5) / wire.segments),
    })),
  );
  return centers.map((segment, number) => ({ ...segment, number }));
}

/** Tag zero stands for the whole structure. */
function withTag(card: DeckCard, segments: Numbered[], tag: number): Numbered[] {
  const own = tag === 0 ? segments : segments.filter(({ wire }) => wire.tag === tag);
  return own.length > 0 ? own : refuseCard(card, `names tag ${tag}, which no wire has`);
}

/** Which of a tag's segments the card's number at `place` means, from zero. */
function indexAt(card: DeckCard, place: number, count: number): number {
  const given = card.numbers[place]!;
  const nth = card.percentages.includes(place)
    ? Math.min(count, Math.floor((given * count) / 100) + 1)
    : Math.round(given);
  return nth >= 1 && nth <= count ? nth - 1 : refuseCard(card, `names segment ${given}, where there are ${count}`);
}

function segmentAt(card: DeckCard, place: number, segments: Numbered[]): Numbered {
  const own = withTag(card, segments, card.numbers[place]!);
  return own[indexAt(card, place + 1, own.length)]!;
}

function sourceOf(card: DeckCard, segments: Numbered[]): WireSource {
  const [type, , , , re = 0, im = 0] = card.numbers;
  if (type !== 0 && type !== 5 && type !== 6)
    refuseCard(card, `is of type ${type}, not a source on a wire. A feed needs type 0`);
  const drive = re === 0 && im === 0 ? complex(1) : complex(re, im);
  return { segment: segmentAt(card, 1, segments).number, drive, ...(type === 6 && { isCurrent: true }) };
}

function loadsOf(card: DeckCard, segments: Numbered[]): Load[] {
  const [type = 0, tag = 0, from, to, ...values] = card.numbers;
  if (![0, 1, 2, 3, 4, 5].includes(type)) {
    refuseCard(card, `is of type ${type}${type === 7 ? ', a coat of insulation' : ''}, which the model cannot honor`);
  }
  if (type === 5 && !(values[0]! > 0)) refuseCard(card, 'needs a conductivity above zero');
  if (type === 5 && values[1]! > 1) refuseCard(card, 'gives a magnetic metal, which the model cannot honor');
  const own = withTag(card, segments, tag);
  const loaded =
    from === 0 ? own : own.slice(indexAt(card, 2, own.length), indexAt(card, to === 0 ? 2 : 3, own.length) + 1);
  const loads: Load[] = [];
  for (const { number } of loaded) {
    const open = loads.at(-1);
    if (open?.last === number - 1) open.last = number;
    else loads.push({ type, first: number, last: number, values: [values[0]!, values[1]!, values[2]!] });
  }
  return loads;
}

function linkOf(card: DeckCard, segments: Numbered[]): WireLink {
  const first = segmentAt(card, 0, segments);
  const second = segmentAt(card, 2, segments);
  const ends: WireLink['ends'] = [first.number, second.number];
  const pair = (place: number) => complex(card.numbers[place]!, card.numbers[place + 1]);
  if (card.name === 'NT') return { ends, siemens: [pair(4), pair(6), pair(8)] };
  const lengthMm = 1000 * card.numbers[5]! || sizeOf(difference(first.centerMm, second.centerMm));
  if (card.numbers[4] === 0 || !(lengthMm > 0)) refuseCard(card, 'needs an impedance and a length');
  return { ends, cable: { ohms: card.numbers[4]!, lengthMm }, siemens: [pair(6), complex(0), pair(8)] };
}

/** EZNEC and 4nec2 write a current source as a voltage on a far wire, behind a network that has only Y₁₂. */
function withCurrentSources(
  { sources, links }: Pick<Wiring, 'sources' | 'links'>,
  isFar: (segment: number) => boolean,
) {
  const used = new Set<WireLink>();
  const direct = sources.map((source): WireSource => {
    const [link, ...others] = links.filter(({ ends }) => ends.includes(source.segment));
    if (!link || others.length > 0 || link.cable || source.isCurrent || !isFar(source.segment)) return source;
    if (squaredSize(link.siemens[0]) + squaredSize(link.siemens[2]) > 0) return source;
    used.add(link);
    const segment = link.ends[link.ends[0] === source.segment ? 1 : 0];
    return { segment, drive: scaled(times(link.siemens[1], source.drive), -1), isCurrent: true };
  });
  return { sources: direct, links: links.filter((link) => !used.has(link)) };
}

/** `givenMhz` takes the place of the deck's frequency. */
export function readDeck(text: string, givenMhz?: number): Deck {
  const warnings: Notice[] = [];
  const all = readCards(text);
  const cards = firstRun(all, warnings);
  const ground = cards.findLast(({ name }) => name === 'GN');
  if (ground && ground.numbers[0] !== -1) {
    const kind = ground.numbers[0] === 1 ? 'an endless perfect' : 'a real';
    refuseCard(
      ground,
      `asks for ${kind} ground, but a feed is solved in free space. Take it out, and draw any reflector in wires`,
    );
  }
  const wires = wiresOf(cards);
  if (wires.length === 0) throw new InputError('This is not a NEC deck: it has no GW, GH or GA card.');
  const frequencyMhz = givenMhz ?? frequencyOf(cards, warnings);
  const segments = numbered(wires);
  /** A card whose number at `place` is −1 takes back those above it. */
  const standing = (names: string[], place: number, limit: number): DeckCard[] => {
    const own = cards.filter(({ name }) => names.includes(name));
    const kept = own.slice(own.findLastIndex(({ numbers }) => numbers[place] === -1) + 1);
    return kept.length > limit ? refuseCard(kept[limit]!, `passes the limit of ${limit} such cards`) : kept;
  };
  const sourceCards = standing(['EX'], 0, MAX_PORTS);
  if (sourceCards.length === 0) {
    throw new InputError(
      `Line ${cards.at(-1)!.line}: the deck ends without a source. Add an EX card, as in EX 0 TAG SEGMENT 0 1 0.`,
    );
  }
  const sources = sourceCards.map((card) => sourceOf(card, segments));
  const twice = sources.findIndex(({ segment }, i) =>
    sources.slice(0, i).some((earlier) => earlier.segment === segment),
  );
  if (twice >= 0) refuseCard(sourceCards[twice]!, 'feeds a segment that has a source already');
  const links = standing(['TL', 'NT'], 1, MAX_PORTS).map((card) => linkOf(card, segments));
  const loads: Load[] = [];
  for (const card of standing(['LD'], 0, MAX_SEGMENTS)) {
    if (loads.push(...loadsOf(card, segments)) > MAX_SEGMENTS)
      refuseCard(card, `passes the limit of ${MAX_SEGMENTS} loads`);
  }
  const isFar = (segment: number): boolean =>
    sizeOf(segments[segment]!.centerMm) > FARTHEST * wavelengthMm(frequencyMhz);
  const virtual = new Set(links.flatMap(({ ends }) => ends.filter(isFar).map((end) => segments[end]!.wire)));
  const plain = wires.map((tagged) => {
    const { tag: _, ...wire } = tagged;
    return virtual.has(tagged) ? { ...wire, isVirtual: true } : wire;
  });
  warnings.push(...doubtsAboutDeck(cards, plain, frequencyMhz));
  return { wiring: { wires: plain, loads, ...withCurrentSources({ sources, links }, isFar) }, frequencyMhz, warnings };
}
