import type { Wiring } from '../../feed/wire/structure/structure.ts';
import type { Complex } from '../../numerics/complex.ts';

/** NEC-2 reads no further than this. */
const COMMENT_LENGTH = 76;

const card = (name: string, ...numbers: number[]): string =>
  [name, ...numbers.map((value) => Number(value.toPrecision(8)))].join(' ');
const inMeters = (lengthsMm: readonly number[]): number[] =>
  lengthsMm.map((lengthMm) => Number((lengthMm / 1000).toFixed(9)));
const parts = ({ re, im }: Complex): number[] => [re, im];

function commentCards(comment: string): string[] {
  const plain = comment
    .normalize('NFKD')
    .replaceAll('×', 'x')
    .replace(/\p{M}/gu, '')
    .replace(/\s/g, ' ')
    .replace(/[^ -~]/g, '?');
  return (plain.match(new RegExp(`\\S.{0,${COMMENT_LENGTH - 1}}(?= |$)|\\S{${COMMENT_LENGTH}}`, 'g')) ?? []).map(
    (line) => `CM ${line}`,
  );
}

/** Plain NEC-2 in meters, with a tag for each wire. A current source beside other sources needs 4nec2. */
export function writeDeck(
  { wires, sources, loads, links }: Wiring,
  frequencyMhz: number,
  comments: readonly string[],
): string {
  const places = wires.flatMap(({ segments }, wire) => Array.from({ length: segments }, (_, i) => [wire + 1, i + 1]));
  return [
    ...comments.flatMap(commentCards),
    'CE',
    ...wires.map(({ fromMm, toMm, radiusMm, segments }, i) =>
      card('GW', i + 1, segments, ...inMeters([...fromMm, ...toMm, radiusMm])),
    ),
    'GE 0',
    ...loads.map(({ type, first, last, values }) => card('LD', type, 0, first + 1, last + 1, ...values)),
    ...links.map(({ ends, cable, siemens }) => {
      const ports = ends.flatMap((end) => places[end]!);
      if (!cable) return card('NT', ...ports, ...siemens.flatMap(parts));
      return card(
        'TL',
        ...ports,
        cable.ohms,
        ...inMeters([cable.lengthMm]),
        ...parts(siemens[0]),
        ...parts(siemens[2]),
      );
    }),
    ...sources.map(({ segment, drive, isCurrent }) =>
      card('EX', isCurrent && sources.length > 1 ? 6 : 0, ...places[segment]!, 0, ...parts(drive)),
    ),
    card('FR', 0, 1, 0, 0, frequencyMhz, 0),
    'RP 0 37 73 1001 0 0 5 5',
    'EN\n',
  ].join('\n');
}
