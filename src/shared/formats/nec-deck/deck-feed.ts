// A deck as a feed, and a feed as a deck.
import { InputError } from '../../base/errors.ts';
import { inWords, notice, type Notice } from '../../base/notice.ts';
import { describeGeometry, type FeedGeometry } from '../../feed/kinds.ts';
import { wiringOf, type WireGeometry } from '../../feed/wire/geometry.ts';
import type { SourceFile } from '../../records/import.ts';
import { readDeck } from './read-deck.ts';
import { writeDeck } from './write-deck.ts';

/** `givenMhz` takes the place of the deck's frequency. */
export function shapeOfDeck(
  { name, text }: SourceFile,
  givenMhz?: number,
): { geometry: WireGeometry; frequencyMhz: number; warnings: Notice[] } {
  const { wiring, ...rest } = readDeck(text, givenMhz);
  return { geometry: { kind: 'wire', family: 'deck', fileName: name.slice(0, 200), wiring }, ...rest };
}

/** How NEC's figures for the written deck will differ from this feed's. */
export function doubtsAboutExport(geometry: FeedGeometry): Notice[] {
  if (geometry.kind !== 'wire' || geometry.family === 'deck') return [];
  const effect = geometry.family.endsWith('patch')
    ? "That detunes a patch badly: NEC's impedance and axial ratio for it will be far off, so do not cut or trim by them."
    : "NEC's figures for it will differ from Feedbench's, the impedance most.";
  return [notice('deck-grids', `In the written NEC deck, sheets of metal are grids of wire. ${effect}`)];
}

export function deckOfShape(geometry: FeedGeometry, frequencyMhz: number): string {
  if (geometry.kind !== 'wire')
    throw new InputError('Only a helix, a loop, a dipole, a patch or a deck can be written as a NEC deck.');
  return writeDeck(wiringOf(geometry, frequencyMhz), frequencyMhz, [
    inWords(describeGeometry(geometry)),
    'Written by Feedbench, in meters. The feed looks along +z.',
    ...doubtsAboutExport(geometry).map((doubt) => inWords(doubt)),
  ]);
}
