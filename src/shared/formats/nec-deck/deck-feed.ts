// A deck as a feed, and a feed as a deck.
import { InputError } from '../../base/errors.ts';
import { inWords, type Notice } from '../../base/notice.ts';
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

export function deckOfShape(geometry: FeedGeometry, frequencyMhz: number): string {
  if (geometry.kind !== 'wire')
    throw new InputError('Only a helix, a loop, a dipole, a patch or a deck can be written as a NEC deck.');
  const grids = "Sheets are grids of wire here, so NEC's figures differ from Feedbench's, and a patch is detuned.";
  return writeDeck(wiringOf(geometry, frequencyMhz), frequencyMhz, [
    inWords(describeGeometry(geometry)),
    'Written by Feedbench, in meters. The feed looks along +z.',
    ...(geometry.family === 'deck' ? [] : [grids]),
  ]);
}
