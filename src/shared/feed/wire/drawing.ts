// What a wire feed is built from: wires to cut, sheets with their holes, and a template to bend or wind on.
import { bare, inWords, mm, phrase, type Phrase } from '../../base/notice.ts';
import { validate } from '../../base/validate.ts';
import type { Point } from '../../numerics/plane.ts';
import { difference, sizeOf } from '../../numerics/space.ts';
import { label, line, rectangle, type Drawing, type Part, type Shape } from '../sheet/drawing.ts';
import { drawingOptionsSchema, plainTitle, type DrawingOptions, type DrawingOptionsInput } from '../sheet/options.ts';
import { otherHand, WIRE_FAMILIES, type Metal } from './families.ts';
import { buildableMetal, wiresOfFeed, type SizedWires, type WireGeometry } from './geometry.ts';
import type { Wire } from './structure/structure.ts';
import { coilOf, coilWire, PLASTIC, windingNotes, windingTemplate } from './coil.ts';

interface Piece {
  part: Part;
  note: Phrase;
}

const ORIGIN = { x: 0, y: 0 };
const MOST_ROWS = 100;
const MOST_LINES_NAMED = 8;

const circle = (layer: Shape['layer'], center: Point, diameterMm: number): Shape => ({
  kind: 'circle',
  layer,
  center,
  radiusMm: diameterMm / 2,
});

const centerMark = (armMm: number): Shape[] => [
  line('MARK', { x: -armMm, y: 0 }, { x: armMm, y: 0 }),
  line('MARK', { x: 0, y: -armMm }, { x: 0, y: armMm }),
];

/** It lies below the part's center, where no feed has its hole. */
const caption = (text: Phrase, widthMm: number): Shape =>
  label(text, { x: 0, y: -0.2 * widthMm }, Math.min(6, (1.2 * widthMm) / inWords(text).length));

const fromCenter = ({ x, y }: Point): Phrase =>
  Math.hypot(x, y) < 0.01 ? 'at the center' : phrase`${mm(Math.hypot(x, y), 1)} from the center`;

function rim(diameterMm: number, wallMm: number, { thicknessMm, seamMm }: DrawingOptions): Piece {
  // Rolled this gently, the sheet keeps its length at mid-thickness.
  const aroundMm = Math.PI * (diameterMm + thicknessMm);
  const widthMm = aroundMm + (seamMm ?? Math.max(2, Math.round(diameterMm / 15)));
  const heightMm = wallMm + thicknessMm;
  const text = phrase`Rim, ${bare(mm(widthMm, 1))} × ${mm(heightMm, 1)}`;
  const shapes = [
    rectangle('CUT', { leftMm: 0, bottomMm: 0, widthMm, heightMm }),
    line('MARK', { x: aroundMm, y: 0 }, { x: aroundMm, y: heightMm }),
    label(text, { x: aroundMm / 2, y: 0.35 * heightMm }, Math.min(6, 0.4 * heightMm)),
  ];
  const note = phrase`${text}, of ${mm(thicknessMm, 3)} sheet. Roll it around the reflector's edge, flush with its back, until its end reaches the dotted line. Solder all around.`;
  return { part: { name: 'Rim', shapes }, note };
}

/** Each is seen from the dish, with the feed point straight over its hole. */
function sheetPieces({ family }: SizedWires, { wires, fed, sheets }: Metal, options: DrawingOptions): Piece[] {
  const { fromMm, toMm, radiusMm, segments } = wires[0]!;
  const share = (fed + 0.5) / segments;
  const hole = { x: fromMm[0] + share * (toMm[0] - fromMm[0]), y: fromMm[1] + share * (toMm[1] - fromMm[1]) };
  return sheets.flatMap((sheet): Piece[] => {
    if ('widthMm' in sheet) {
      const { widthMm, lengthMm } = sheet;
      const text = phrase`Patch, ${bare(mm(widthMm, 1))} × ${mm(lengthMm, 1)}`;
      const shapes = [
        rectangle('CUT', { leftMm: -widthMm / 2, bottomMm: -lengthMm / 2, widthMm, heightMm: lengthMm }),
        circle('DRILL', hole, 2 * radiusMm),
        ...centerMark(widthMm / 20),
        caption(text, widthMm),
      ];
      const aside = hole.x === 0 ? '' : phrase` and ${mm(Math.abs(hole.x), 1)} to the ${hole.x > 0 ? 'right' : 'left'}`;
      const note = phrase`${text}, width by length. The probe is soldered into its Ø ${mm(2 * radiusMm, 2)} hole, ${mm(hole.y, 1)} above the center${aside}.`;
      return [{ part: { name: 'Patch', shapes }, note }];
    }
    const { diameterMm, wallMm } = sheet;
    const name = family === 'backfire-helix' ? 'Disc' : 'Reflector';
    const text = phrase`${name}, Ø ${mm(diameterMm, 1)}`;
    const shapes = [
      circle('CUT', ORIGIN, diameterMm),
      circle('DRILL', hole, 4 * radiusMm),
      ...centerMark(diameterMm / 30),
      caption(text, diameterMm),
    ];
    const note = phrase`${text}. The feed's hole is Ø ${mm(4 * radiusMm, 1)}, ${fromCenter(hole)}. Open it to suit your connector or cable, whose inner conductor must not touch the sheet.`;
    return [{ part: { name, shapes }, note }, ...(wallMm > 0 ? [rim(diameterMm, wallMm, options)] : [])];
  });
}

/** The wire of a loop, a dipole or a patch. The model's source has no gap, so a gap is taken out of the length. */
function plainWire({ family, sizes }: SizedWires): { lines: Phrase[]; parts: Part[] } {
  const { loopMm = 0, lengthMm = 0, heightMm = 0, wireMm = 0 } = sizes;
  const wire = phrase`of Ø ${mm(wireMm, 2)} wire`;
  const height = phrase`The wire's center is ${mm(heightMm, 1)} above the reflector, with the gap over the hole.`;
  if (family === 'dipole') {
    const arms = phrase`Dipole: two arms, each ${mm((lengthMm - wireMm) / 2, 1)} ${wire}. With a gap of ${mm(wireMm, 1)}, they span ${mm(lengthMm, 1)}.`;
    return { lines: [arms, height], parts: [] };
  }
  if (family !== 'loop') {
    const probe = phrase`Probe: ${mm(heightMm, 1)} ${wire} between the reflector and the patch. Add what goes into the connector and through the patch.`;
    return { lines: [probe], parts: [] };
  }
  const diameterMm = loopMm / Math.PI;
  const shapes = [
    circle('NOTES', ORIGIN, diameterMm + wireMm),
    circle('NOTES', ORIGIN, diameterMm - wireMm),
    rectangle('MARK', {
      leftMm: diameterMm / 2 - wireMm,
      bottomMm: -wireMm / 2,
      widthMm: 2 * wireMm,
      heightMm: wireMm,
    }),
    caption('Bend the loop between the circles', diameterMm),
  ];
  const loop = phrase`Loop: ${mm(loopMm - wireMm, 1)} ${wire}. Bend it to Ø ${mm(diameterMm - wireMm, 1)} inside, which leaves a gap of ${mm(wireMm, 1)}.`;
  return { lines: [loop, height], parts: [{ name: 'Bending template', shapes }] };
}

/** One row for all pieces of a size. What one card draws end to end, such as a helix, is one piece. */
function deckRows(wires: Wire[]): Phrase[] {
  const pieces: { lengthMm: number; last: Wire }[] = [];
  for (const wire of wires) {
    const lengthMm = sizeOf(difference(wire.toMm, wire.fromMm));
    const piece = pieces.at(-1);
    const goesOn =
      piece &&
      wire.line !== undefined &&
      wire.line === piece.last.line &&
      wire.radiusMm === piece.last.radiusMm &&
      sizeOf(difference(wire.fromMm, piece.last.toMm)) < wire.radiusMm / 100;
    if (goesOn) pieces[pieces.length - 1] = { lengthMm: piece.lengthMm + lengthMm, last: wire };
    else pieces.push({ lengthMm, last: wire });
  }
  const alike = new Map<string, typeof pieces>();
  for (const piece of pieces) {
    const size = `${piece.lengthMm.toFixed(1)} ${piece.last.radiusMm.toFixed(3)}`;
    if (!alike.has(size)) alike.set(size, []);
    alike.get(size)!.push(piece);
  }
  const rows = [...alike.values()].map((group) => {
    const { lengthMm, last } = group[0]!;
    const lines = [...new Set(group.flatMap((piece) => piece.last.line ?? []))];
    const named = lines.slice(0, MOST_LINES_NAMED).join(', ') + (lines.length > MOST_LINES_NAMED ? ' and more' : '');
    const source = lines.length === 0 ? '' : ` (line${lines.length > 1 ? 's' : ''} ${named})`;
    return phrase`${group.length} × ${mm(lengthMm, 1)} of Ø ${mm(2 * last.radiusMm, 2)} wire${source}.`;
  });
  if (rows.length <= MOST_ROWS) return rows;
  return [
    ...rows.slice(0, MOST_ROWS),
    `${rows.length - MOST_ROWS} more sizes are not listed. Take them from the deck.`,
  ];
}

export function wireDrawing(geometry: WireGeometry, input: DrawingOptionsInput = {}, title = ''): Drawing {
  const options = validate(drawingOptionsSchema, input);
  if (geometry.family === 'deck') {
    const lines = [
      'A deck has no parts to draw. These are its wires as modeled, with nothing added for bends or joints. A grid of wires may stand for a sheet.',
      ...deckRows(wiresOfFeed(geometry)),
    ];
    return { title: plainTitle(title) || 'NEC deck', parts: [], notes: [{ heading: 'Wire', lines }], warnings: [] };
  }
  const pieces = sheetPieces(geometry, buildableMetal(geometry), options);
  const coil = coilOf(geometry);
  const wire = coil ? { lines: coilWire(coil), parts: [windingTemplate(coil)] } : plainWire(geometry);
  const { name, advice } = WIRE_FAMILIES[geometry.family];
  const feeding = [advice(otherHand(geometry.hand))];
  if (geometry.family === 'circular-patch') {
    const { lengthMm = 0, widthMm = 0 } = geometry.sizes;
    feeding.push(
      lengthMm > widthMm
        ? `After the dish, the beam is then ${geometry.hand}-hand.`
        : `Here the length is NOT the longer side, so the beam will not be ${geometry.hand}-hand. Change the sizes before you cut.`,
    );
  }
  const notes = [
    { heading: 'Wire', lines: wire.lines },
    { heading: 'Sheet', lines: ['Each part is drawn as seen from the dish.', ...pieces.map(({ note }) => note)] },
    ...(coil ? [windingNotes(coil, geometry.hand)] : []),
    {
      heading: 'Feeding',
      lines: [
        ...feeding,
        'The prediction says how to match it to 50 Ω.',
        coil ? PLASTIC : 'Plastic spacers tune it lower, and the model leaves them out.',
      ],
    },
  ];
  return {
    title: plainTitle(title) || name,
    parts: [...pieces.map(({ part }) => part), ...wire.parts],
    notes,
    warnings: coil ? [PLASTIC] : [],
  };
}
