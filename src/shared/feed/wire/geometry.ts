// A wire feed is one of the well-known families with its sizes, or the wires of a NEC deck.
import { z } from 'zod';
import { checkRange, refuseUnless } from '../../base/checks.ts';
import { boundedText } from '../../base/validate.ts';
import { difference, sizeOf, type Vector } from '../../numerics/space.ts';
import { maximum } from '../../numerics/statistics.ts';
import { wavelengthMm } from '../../numerics/units.ts';
import { HANDS } from '../../pattern/far-field.ts';
import type { MeshSetting } from '../kind/kind.ts';
import { otherHand, WIRE_FAMILIES, WIRE_FAMILY_IDS, type Metal } from './families.ts';
import { quadsOf } from './structure/sheets.ts';
import { fedAt, wiringSchema, type Structure, type Wire, type Wiring } from './structure/structure.ts';

export const wireSchema = z.lazy(() =>
  z.discriminatedUnion('family', [
    z.object({
      kind: z.literal('wire'),
      family: z.enum(WIRE_FAMILY_IDS),
      sizes: z.record(z.string().max(40), z.number()),
      /** That of the beam on the sky. The feed's own is the other. */
      hand: z.enum(HANDS).default('right'),
    }),
    z.object({
      kind: z.literal('wire'),
      family: z.literal('deck'),
      fileName: boundedText("The file's name", 500),
      wiring: wiringSchema,
    }),
  ]),
);

export type WireGeometry = z.infer<typeof wireSchema>;
export type SizedWires = Exclude<WireGeometry, { family: 'deck' }>;

/** A sheet's cells a wavelength. A patch is sharply tuned, so even a search needs its fine cells. */
const CELLS: Record<MeshSetting, { usual: number; patch: number }> = {
  draft: { usual: 6, patch: 14 },
  default: { usual: 10, patch: 14 },
  fine: { usual: 16, patch: 22 },
};
/** How far past its slider's range a size may be. */
const BEYOND = [0.3, 2.5] as const;
const MOST_TURNS = 40;
const LENGTHS_MM = [0.001, 100_000] as const;

export const metalOf = ({ family, sizes, hand }: SizedWires): Metal =>
  WIRE_FAMILIES[family].metal(sizes, otherHand(hand));

export const wiresOfFeed = (geometry: WireGeometry): Wire[] =>
  geometry.family === 'deck' ? geometry.wiring.wires.filter(({ isVirtual }) => !isVirtual) : metalOf(geometry).wires;

/** The first sheet is the reflector, and a second is a patch. */
function checkFit({ wires, sheets: [reflector, patch] }: Metal): void {
  if (!reflector || !('diameterMm' in reflector)) return;
  const { fromMm: foot, toMm: top, radiusMm } = wires[0]!;
  const isInside = ([x, y]: Vector): boolean => Math.hypot(x, y) + 2 * radiusMm < reflector.diameterMm / 2;
  const raised = wires.map(({ toMm }) => toMm);
  if (patch && 'widthMm' in patch) {
    const pastEdgeMm = maximum([Math.abs(top[0]) - patch.widthMm / 2, Math.abs(top[1]) - patch.lengthMm / 2]);
    refuseUnless(
      pastEdgeMm < -2 * radiusMm,
      'The probe misses the patch, or stands at its very edge. Move it toward the center.',
    );
    raised.push([patch.widthMm / 2, patch.lengthMm / 2, patch.zMm]);
  }
  refuseUnless(
    foot[2] !== reflector.zMm || isInside(foot),
    'The feed point lies off the reflector. Make the reflector larger.',
  );
  refuseUnless(
    reflector.wallMm === 0 || raised.every(isInside),
    "The feed touches the reflector's rim. Make the reflector larger.",
  );
  refuseUnless(
    Math.abs(top[2] - reflector.zMm) > 1.2 * radiusMm,
    'The wire touches the reflector. Raise it, or give a thinner wire.',
  );
}

/** What can be built, on whatever band. */
export function buildableMetal(geometry: SizedWires): Metal {
  for (const [key, { label, form }] of Object.entries(WIRE_FAMILIES[geometry.family].sizes)) {
    const value = geometry.sizes[key] ?? NaN;
    if (form === 'count') checkRange(`The number of ${label.toLowerCase()}`, value, 0.5, MOST_TURNS, '');
    else checkRange(`"${label}"`, value, form === 'optional' ? 0 : LENGTHS_MM[0], LENGTHS_MM[1], ' mm');
  }
  const {
    pitchMm = Infinity,
    diameterMm = Infinity,
    loopMm = Infinity,
    lengthMm = Infinity,
    wireMm = 0,
  } = geometry.sizes;
  refuseUnless(pitchMm > wireMm, 'The turns touch each other. Give a larger pitch, or a thinner wire.');
  refuseUnless(
    Math.min(diameterMm, loopMm / Math.PI, lengthMm) > 1.2 * wireMm,
    'The wire is too thick for a feed this small. Give a thinner wire.',
  );
  const metal = metalOf(geometry);
  checkFit(metal);
  return metal;
}

function checkedMetal(geometry: SizedWires, frequencyMhz: number): Metal {
  for (const [key, { label, range, form }] of Object.entries(WIRE_FAMILIES[geometry.family].sizes)) {
    const value = geometry.sizes[key] ?? NaN;
    const [lowMm, highMm] = range.map((end, i) =>
      Number((end * BEYOND[i]! * wavelengthMm(frequencyMhz)).toPrecision(3)),
    );
    if (form !== 'count') checkRange(`On this band, "${label}"`, value, lowMm!, highMm!, ' mm');
  }
  return buildableMetal(geometry);
}

export function structureOf(geometry: WireGeometry, frequencyMhz: number, setting: MeshSetting): Structure {
  if (geometry.family === 'deck') return { ...geometry.wiring, quads: [] };
  const { wires, fed, sheets } = checkedMetal(geometry, frequencyMhz);
  const cellMm = wavelengthMm(frequencyMhz) / CELLS[setting][sheets.length > 1 ? 'patch' : 'usual'];
  return fedAt(
    fed,
    wires,
    sheets.flatMap((sheet) => quadsOf(sheet, { cellMm })),
  );
}

/** For NEC, which has no thin sheets: each becomes a grid of wires, with a node moved to where a wire stands on it. */
export function wiringOf(geometry: WireGeometry, frequencyMhz: number): Wiring {
  if (geometry.family === 'deck') return geometry.wiring;
  const { wires, fed, sheets } = checkedMetal(geometry, frequencyMhz);
  const cellMm = wavelengthMm(frequencyMhz) / 16;
  const apartMm = (a: Vector, b: Vector): number => sizeOf(difference(a, b));
  const keyOf = (point: Vector): string => point.map((atMm) => Math.round(1e3 * atMm + 0.1)).join();
  const grid = new Map<string, Wire>();
  for (const sheet of sheets) {
    const quads = quadsOf(sheet, { cellMm, even: true });
    const foot = [wires[0]!.fromMm, wires[0]!.toMm].find(([, , zMm]) => Math.abs(zMm - sheet.zMm) < 1e-9);
    const nearest = foot && quads.flat().reduce((a, b) => (apartMm(b, foot) < apartMm(a, foot) ? b : a));
    for (const quad of quads) {
      const corners = quad.map((corner) => (nearest && apartMm(corner, nearest) < 1e-6 ? foot : corner));
      corners.forEach((fromMm, i) => {
        const toMm = corners[(i + 1) % 4]!;
        // The grid's wires have about the sheet's area.
        const radiusMm = Math.min(cellMm / (2 * Math.PI), apartMm(fromMm, toMm) / 2.1);
        grid.set([keyOf(fromMm), keyOf(toMm)].sort().join(' '), { fromMm, toMm, radiusMm, segments: 1 });
      });
    }
  }
  return fedAt(fed, [...wires, ...grid.values()], []);
}
