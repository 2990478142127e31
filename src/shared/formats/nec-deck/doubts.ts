// What a deck says legally, but its author is unlikely to mean for a feed.
import { mm, notice, phrase, type Notice } from '../../base/notice.ts';
import { quoted } from '../../base/text.ts';
import type { Wire } from '../../feed/wire/structure/structure.ts';
import { maximum, minimum } from '../../numerics/statistics.ts';
import { wavelengthMm } from '../../numerics/units.ts';
import type { DeckCard } from './cards.ts';

/** In wavelengths, from the z axis to the box that holds the wires. */
const BESIDE_AXIS = 0.1;

function scaledTwice(cards: readonly DeckCard[]): Notice[] {
  const index = cards.findLastIndex(({ name, numbers }) => name === 'GS' && numbers[2] !== 1);
  const sized = cards.find(({ name, inMeters }, i) => i < index && name !== 'GS' && inMeters !== undefined);
  if (!sized) return [];
  const { line, numbers } = cards[index]!;
  return [
    notice(
      'deck-scaled-twice',
      `Line ${sized.line}: ${quoted(sized.inMeters!)} is in meters already, and the GS card of line ${line} scales it again. To keep its size, divide it by ${numbers[2]}.`,
    ),
  ];
}

function groundless(cards: readonly DeckCard[]): Notice[] {
  const end = cards.find(({ name, numbers }) => name === 'GE' && numbers[0] === 1);
  if (!end || cards.some(({ name }) => name === 'GN')) return [];
  return [
    notice(
      'deck-ground',
      `Line ${end.line}: the GE card speaks of a ground, but the feed is solved without one. Draw any reflector in wires.`,
    ),
  ];
}

function besideAxis(wires: readonly Wire[], frequencyMhz: number): Notice[] {
  const ends = wires.filter(({ isVirtual }) => !isVirtual).flatMap(({ fromMm, toMm }) => [fromMm, toMm]);
  if (ends.length === 0) return [];
  const gapsMm = [0, 1].map((axis) => {
    const placesMm = ends.map((end) => end[axis]!);
    return Math.max(0, minimum(placesMm), -maximum(placesMm));
  });
  const gapMm = Math.hypot(...gapsMm);
  if (!(gapMm > BESIDE_AXIS * wavelengthMm(frequencyMhz))) return [];
  return [
    notice(
      'deck-beside-axis',
      phrase`The deck's wires lie ${mm(gapMm)} to the side of the z axis, so the dish's figures are for a feed that far beside the focus. A GM card moves them onto the axis.`,
    ),
  ];
}

export const doubtsAboutDeck = (cards: readonly DeckCard[], wires: readonly Wire[], frequencyMhz: number): Notice[] => [
  ...scaledTwice(cards),
  ...groundless(cards),
  ...besideAxis(wires, frequencyMhz),
];
