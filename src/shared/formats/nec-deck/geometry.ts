// The cards that make and move wires, after the NEC-2 manual, part III. A deck's unit is the meter.
import { MAX_SEGMENTS, wireThrough, type Wire } from '../../feed/wire/structure/structure.ts';
import { along, difference, type Vector } from '../../numerics/space.ts';
import { sum } from '../../numerics/statistics.ts';
import { toRadians } from '../../numerics/units.ts';
import { refuseCard, type DeckCard } from './cards.ts';

export type TaggedWire = Wire & { tag: number };
type Move = (point: Vector) => Vector;

const inMm = (meters: readonly number[]): Vector => [1000 * meters[0]!, 1000 * meters[1]!, 1000 * meters[2]!];
const segmentsIn = (wires: readonly Wire[]): number => sum(wires.map(({ segments }) => segments));

function checkSize(card: DeckCard, segments: number): void {
  if (segments > MAX_SEGMENTS)
    refuseCard(card, `brings the deck to ${segments} segments, and the limit is ${MAX_SEGMENTS}`);
}

function countOf(card: DeckCard, least: number, what: string): number {
  const count = Math.round(card.numbers[1]!);
  return count >= least ? count : refuseCard(card, `needs a number of ${what} of ${least} or more`);
}

/** `pointAt` takes the share of the way along. */
function curve(card: DeckCard, radiusM: number, pointAt: (share: number) => number[]): Wire[] {
  const count = countOf(card, 1, 'segments');
  return wireThrough(
    Array.from({ length: count + 1 }, (_, i) => inMm(pointAt(i / count))),
    1000 * radiusM,
  );
}

function arc(card: DeckCard): Wire[] {
  const [, , radiusM = 0, fromDeg = 0, toDeg = 0, wireM = 0] = card.numbers;
  if (Math.abs(toDeg - fromDeg) > 360.00001) refuseCard(card, 'has an arc of over 360°');
  return curve(card, wireM, (share) => {
    const angleRad = toRadians(fromDeg + share * (toDeg - fromDeg));
    return [radiusM * Math.cos(angleRad), 0, radiusM * Math.sin(angleRad)];
  });
}

/** A negative length exchanges x and y, which makes the helix left-handed. */
function helix(card: DeckCard): Wire[] {
  const [, , pitchM = 0, lengthM = 0, a1 = 0, b1 = 0, a2 = 0, b2 = 0, wireM = 0] = card.numbers;
  if (pitchM === 0 || lengthM === 0) refuseCard(card, 'needs a pitch and a length. A flat spiral is not read');
  return curve(card, wireM, (share) => {
    const z = share * Math.abs(lengthM);
    const b = a1 === a2 ? b1 || a1 : b1 + share * ((b2 || a2) - b1);
    const x = (a1 + share * (a2 - a1)) * Math.cos((2 * Math.PI * z) / pitchM);
    const y = b * Math.sin((2 * Math.PI * z) / pitchM);
    return lengthM > 0 ? [x, y, z] : [y, x, z];
  });
}

/** Lengths and radii both change by a constant ratio from one segment to the next. */
function tapered(
  { fromMm, toMm, segments }: Wire,
  { numbers: [, , ratio = 0, firstM = 0, lastM = 0] }: DeckCard,
): Wire[] {
  const shareAt = (i: number): number =>
    Math.abs(ratio - 1) < 1e-6 ? i / segments : (1 - ratio ** i) / (1 - ratio ** segments);
  const points = Array.from({ length: segments + 1 }, (_, i) => along(fromMm, difference(toMm, fromMm), shareAt(i)));
  return wireThrough(points, 0).map((wire, i) => ({
    ...wire,
    radiusMm: 1000 * firstM * (lastM / firstM) ** (i / Math.max(1, segments - 1)),
  }));
}

function straight(card: DeckCard, next: DeckCard | undefined): Wire[] {
  const { numbers } = card;
  const wire = {
    fromMm: inMm(numbers.slice(2)),
    toMm: inMm(numbers.slice(5)),
    radiusMm: 1000 * numbers[8]!,
    segments: countOf(card, 1, 'segments'),
  };
  if (wire.radiusMm !== 0) return [wire];
  return next?.name === 'GC'
    ? tapered(wire, next)
    : refuseCard(card, 'has no radius. It needs nine numbers, or a GC card after it');
}

const moved = (wires: readonly TaggedWire[], move: Move, tagStep: number): TaggedWire[] =>
  wires.map((wire) => ({
    ...wire,
    fromMm: move(wire.fromMm),
    toMm: move(wire.toMm),
    tag: wire.tag && wire.tag + tagStep,
  }));

/** About x, then y, then z. */
const turning =
  (anglesDeg: readonly number[]): Move =>
  (point) =>
    anglesDeg.reduce((before: Vector, angleDeg, axis) => {
      const after: [number, number, number] = [...before];
      const i = (axis + 1) % 3;
      const j = (axis + 2) % 3;
      after[i] = before[i]! * Math.cos(toRadians(angleDeg)) - before[j]! * Math.sin(toRadians(angleDeg));
      after[j] = before[i]! * Math.sin(toRadians(angleDeg)) + before[j]! * Math.cos(toRadians(angleDeg));
      return after;
    }, point);

function withCopies(card: DeckCard, wires: TaggedWire[], part: TaggedWire[], copies: number, move: Move): TaggedWire[] {
  if (part.length === 0) refuseCard(card, 'has no wire above it to copy');
  checkSize(card, segmentsIn(wires) + copies * segmentsIn(part));
  const all = [...wires];
  for (let i = 0; i < copies; i++) {
    part = moved(part, move, card.numbers[0]!);
    all.push(...part);
  }
  return all;
}

/** It takes the wires from the first with a tag onward, or in 4nec2's form 3.005 those from tag 3 to tag 5. */
function movedOrCopied(card: DeckCard, wires: TaggedWire[]): TaggedWire[] {
  const { numbers } = card;
  const firstTag = Math.floor(numbers[8]!);
  const lastTag = Math.round(1000 * (numbers[8]! - firstTag));
  const start = firstTag === 0 ? 0 : wires.findIndex(({ tag }) => tag === firstTag);
  const end = lastTag === 0 ? wires.length : wires.findLastIndex(({ tag }) => tag === lastTag) + 1;
  if (start < 0 || end <= start) refuseCard(card, `starts from tag ${numbers[8]}, which no wire above it has`);
  const turn = turning(numbers.slice(2, 5));
  const move: Move = (point) => along(turn(point), inMm(numbers.slice(5)), 1);
  const part = wires.slice(start, end);
  const copies = countOf(card, 0, 'copies');
  if (copies > 0) return withCopies(card, wires, part, copies, move);
  return [...wires.slice(0, start), ...moved(part, move, numbers[0]!), ...wires.slice(end)];
}

/** Along z first, then y, then x. The step of the tags doubles each time. */
function reflected(card: DeckCard, wires: TaggedWire[]): TaggedWire[] {
  let tagStep = card.numbers[0]!;
  for (const axis of [2, 1, 0]) {
    if (Math.floor(card.numbers[1]! / 10 ** (2 - axis)) % 10 === 0) continue;
    checkSize(card, 2 * segmentsIn(wires));
    const mirror: Move = ([x, y, z]) => [axis === 0 ? -x : x, axis === 1 ? -y : y, axis === 2 ? -z : z];
    wires = [...wires, ...moved(wires, mirror, tagStep)];
    tagStep *= 2;
  }
  return wires;
}

function rescaled(card: DeckCard, wires: TaggedWire[]): TaggedWire[] {
  const [firstTag = 0, lastTag = 0, factor = 0] = card.numbers;
  if (firstTag > 0 && lastTag >= firstTag)
    refuseCard(card, 'scales only some tags, which programs read in different ways');
  if (!(factor > 0)) refuseCard(card, 'needs a scale above zero as its third number');
  return moved(wires, (point) => along([0, 0, 0], point, factor), 0).map((wire) => ({
    ...wire,
    radiusMm: wire.radiusMm * factor,
  }));
}

const MAKERS: Record<string, (card: DeckCard, next: DeckCard | undefined) => Wire[]> = {
  GW: straight,
  GA: arc,
  GH: helix,
};
const MOVERS: Record<string, (card: DeckCard, wires: TaggedWire[]) => TaggedWire[]> = {
  GM: movedOrCopied,
  GX: reflected,
  GS: rescaled,
  GR(card, wires) {
    const count = countOf(card, 1, 'parts');
    return withCopies(card, wires, wires, count - 1, turning([0, 0, 360 / count]));
  },
};
/** Each goes through all the wires above it. */
const MAX_MOVES = 500;

/** The wires in NEC's order. A copy keeps the line of the card that first made it. */
export function wiresOf(cards: readonly DeckCard[]): TaggedWire[] {
  let wires: TaggedWire[] = [];
  let moves = 0;
  cards.forEach((card, i) => {
    const make = MAKERS[card.name];
    const move = MOVERS[card.name];
    if (make) {
      checkSize(card, segmentsIn(wires) + Math.round(card.numbers[1]!));
      wires.push(
        ...make(card, cards[i + 1]).map((wire) => ({ ...wire, tag: Math.round(card.numbers[0]!), line: card.line })),
      );
    }
    if (move && ++moves > MAX_MOVES) refuseCard(card, `passes the limit of ${MAX_MOVES} cards that move wires`);
    if (move) wires = move(card, wires);
  });
  return wires;
}
