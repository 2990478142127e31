import { InputError } from '../../base/errors.ts';
import { joined, mm, phrase, type Phrase } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { along } from '../../numerics/space.ts';
import { maximum, sum } from '../../numerics/statistics.ts';
import { toRadians, wavelengthMm } from '../../numerics/units.ts';
import type { Dimension, FeedKind, FeedSize, Preset, Solver } from '../kind/kind.ts';
import { circle, rectangularHoop, type Wall } from '../kind/outline.ts';
import { doubtsAboutHand } from './advice.ts';
import { WIRE_FAMILIES, WIRE_FAMILY_IDS, type WireFamilyId } from './families.ts';
import { metalOf, structureOf, wireSchema, wiresOfFeed, type SizedWires, type WireGeometry } from './geometry.ts';
import { wireDrawing } from './drawing.ts';
import { WireSolver } from './solver/solver.ts';
import type { Load, Wiring } from './structure/structure.ts';

let threadSolver: WireSolver | undefined;
/** One a thread: a deck is solved to learn its polarization, and that solution then serves its prediction. */
const wireSolver = (): WireSolver => (threadSolver ??= new WireSolver());

function eachLength(geometry: SizedWires, change: (length: number) => number): SizedWires {
  const isCount = (key: string): boolean => WIRE_FAMILIES[geometry.family].sizes[key]?.form === 'count';
  const sizes = Object.entries(geometry.sizes).map(([key, value]) => [key, isCount(key) ? value : change(value)]);
  return { ...geometry, sizes: Object.fromEntries(sizes) };
}

const preset = (id: WireFamilyId): Preset<WireGeometry> => ({
  id,
  name: WIRE_FAMILIES[id].name,
  make(frequencyMhz, rimDeg) {
    const sizes = WIRE_FAMILIES[id].usual(1 / (4 * Math.tan(toRadians(rimDeg) / 2)));
    const inMm = (length: number): number =>
      Number((length * wavelengthMm(frequencyMhz)).toPrecision(length < 0.1 ? 2 : 4));
    return eachLength({ kind: 'wire', family: id, sizes, hand: 'right' }, inMm);
  },
});

function describe(geometry: WireGeometry): Phrase {
  if (geometry.family === 'deck') {
    return `NEC deck ${geometry.fileName}: ${sum(wiresOfFeed(geometry).map(({ segments }) => segments))} segments`;
  }
  const { name, sizes } = WIRE_FAMILIES[geometry.family];
  const told = Object.entries(sizes).flatMap(([key, { label, form }]) => {
    const value = geometry.sizes[key] ?? 0;
    if (value === 0) return [];
    return form === 'count'
      ? `${rounded(value, 2)} ${label.toLowerCase()}`
      : phrase`${label.toLowerCase()} ${mm(value)}`;
  });
  return phrase`${name}: ${joined(told, ', ')}`;
}

function outline(geometry: WireGeometry): Wall[] {
  if (geometry.family === 'deck') return [];
  return metalOf(geometry).sheets.map((sheet) => {
    const { zMm } = sheet;
    if ('widthMm' in sheet) return [rectangularHoop(0, 0, zMm), rectangularHoop(sheet.widthMm, sheet.lengthMm, zMm)];
    const rim = sheet.wallMm > 0 ? [circle(sheet.diameterMm / 2, zMm + sheet.wallMm)] : [];
    return [circle(0, zMm), circle(sheet.diameterMm / 2, zMm), ...rim];
  });
}

/** The shadow is that of the disc that holds all of it. */
function size(geometry: WireGeometry): FeedSize {
  const ends = wiresOfFeed(geometry).flatMap(({ fromMm, toMm }) => [fromMm, toMm]);
  const rimsMm = outline(geometry).flatMap((wall) => wall.map(({ halfHMm }) => halfHMm));
  const widthMm = 2 * maximum([...ends.map(([x, y]) => Math.hypot(x, y)), ...rimsMm]);
  const lengthMm = maximum(ends.map(([, , z]) => z)) + maximum(ends.map(([, , z]) => -z));
  return { shadowMm: widthMm, spanMm: Math.max(widthMm, lengthMm), widthMm };
}

function dimensions(geometry: WireGeometry, frequencyMhz: number): Dimension[] {
  if (geometry.family === 'deck') return [];
  return Object.entries(WIRE_FAMILIES[geometry.family].sizes).map(([key, { label, range, form, role }]) => {
    const [low, high] = form === 'count' ? range : range.map((end) => end * wavelengthMm(frequencyMhz));
    const value = geometry.sizes[key]!;
    const part = form === 'count' ? ({ unit: '', step: 0.25 } as const) : ({ unit: 'mm' } as const);
    return { key, label, value, range: [low!, high!], ...part, fixed: role === 'fixed', tunes: role === 'tunes' };
  });
}

/** Each load keeps its impedance on the new band. */
function scaledLoad({ type, values: [first, second, third], ...rest }: Load, factor: number): Load {
  const byType: Load['values'][] = [
    [first, second * factor, third * factor],
    [first / factor, second, third],
    [first, second, third],
  ];
  return { ...rest, type, values: type === 5 ? [first, second, third] : byType[type >> 1]! };
}

const scaledWiring = ({ wires, sources, loads, links }: Wiring, factor: number): Wiring => ({
  wires: wires.map((wire) => ({
    ...wire,
    fromMm: along([0, 0, 0], wire.fromMm, factor),
    toMm: along([0, 0, 0], wire.toMm, factor),
    radiusMm: wire.radiusMm * factor,
  })),
  sources,
  loads: loads.map((load) => scaledLoad(load, factor)),
  links: links.map((link) =>
    link.cable ? { ...link, cable: { ...link.cable, lengthMm: link.cable.lengthMm * factor } } : link,
  ),
});

const createSolver = (): Solver<WireGeometry> => ({
  solve(geometry, frequencyMhz, setting = 'default') {
    const solved = wireSolver().solve(structureOf(geometry, frequencyMhz, setting), frequencyMhz, setting);
    return { geometry, ...solved, warnings: [...solved.warnings, ...doubtsAboutHand(geometry, solved.port)] };
  },
  scatterers: (geometry, frequencyMhz, setting) =>
    wireSolver().scatterers(structureOf(geometry, frequencyMhz, setting), frequencyMhz, setting),
  impedancesOhm: (geometry, frequencyMhz, bandMhz) =>
    wireSolver().impedancesOhm(structureOf(geometry, frequencyMhz, 'default'), bandMhz),
});

/** Wires and sheets with a feed point: helices, loops, dipoles, patches, and NEC decks. */
export const WIRE = {
  schema: wireSchema,
  presets: WIRE_FAMILY_IDS.map(preset),
  describe,
  check: (geometry, frequencyMhz) => wireSolver().check(structureOf(geometry, frequencyMhz, 'default'), frequencyMhz),
  ownPolarization: (geometry, frequencyMhz) =>
    geometry.family === 'deck'
      ? createSolver().solve(geometry, frequencyMhz).port!.polarization
      : WIRE_FAMILIES[geometry.family].polarization,
  createSolver,
  size,
  guide: () => null,
  outline,
  wires: wiresOfFeed,
  dimensions,
  withDimension(geometry, key, value) {
    if (geometry.family === 'deck') throw new InputError('A deck has no named sizes. Change its cards.');
    const isCount = WIRE_FAMILIES[geometry.family].sizes[key]?.form === 'count';
    return { ...geometry, sizes: { ...geometry.sizes, [key]: isCount ? Number(value.toFixed(2)) : value } };
  },
  scaled: (geometry, factor) =>
    geometry.family === 'deck'
      ? { ...geometry, wiring: scaledWiring(geometry.wiring, factor) }
      : eachLength(geometry, (lengthMm) => lengthMm * factor),
  drawing: wireDrawing,
} satisfies FeedKind<WireGeometry>;
