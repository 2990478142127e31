// The well-known wire and patch feeds. Each is built with its frontmost metal at z = 0.
import type { Vector } from '../../numerics/space.ts';
import { clamp } from '../../numerics/statistics.ts';
import type { Hand, Polarization } from '../../pattern/far-field.ts';
import type { MetalSheet } from './structure/sheets.ts';
import { wireThrough, type Wire } from './structure/structure.ts';

/** Lengths are in wavelengths here, and in mm in a feed. */
export interface WireSize {
  label: string;
  /** What a slider offers, and a search tries. */
  range: [low: number, high: number];
  /** `optional` is a length that may be zero. */
  form?: 'count' | 'optional';
  /** `fixed` is set by the workshop. `tunes` sets the match or the axial ratio, so a search leaves it alone too. */
  role?: 'fixed' | 'tunes';
}

export interface Metal {
  wires: Wire[];
  /** The segment that has the source. */
  fed: number;
  sheets: MetalSheet[];
}

export interface WireFamily<Key extends string = string> {
  name: string;
  polarization: Polarization;
  sizes: Record<Key, WireSize>;
  /** For a prime-focus dish of this f/D, or any dish that fills the same angle. */
  usual(fOverD: number): Record<Key, number>;
  /** `hand` is that of the wave that the feed itself sends. */
  metal(sizes: Record<Key, number>, hand: Hand): Metal;
  /** How to get that hand, and where the cable goes. */
  advice(hand: Hand): string;
}

export const otherHand = (hand: Hand): Hand => (hand === 'right' ? 'left' : 'right');
const family = <Key extends string>(given: WireFamily<Key>): WireFamily<Key> => given;

const SEGMENTS_A_TURN = 20;
/** A picture follows the fields as they are typed. */
const MOST_TURNS = 60;
const WIRE: WireSize = { label: 'Wire diameter', range: [0.004, 0.03], role: 'fixed' };
const WALL: WireSize = { label: 'Rim height', range: [0, 0.4], form: 'optional' };

/** From (r, 0, z) onward. Its polygon is as long as the round wire. */
function winding(turns: number, diameterMm: number, riseMm: number, zMm: number, isClockwise: boolean): Vector[] {
  const count = Math.ceil(SEGMENTS_A_TURN * clamp(turns, 0.1, MOST_TURNS));
  const stepRad = (2 * Math.PI * clamp(turns, 0.1, MOST_TURNS)) / count;
  const radiusMm = (diameterMm * stepRad) / (4 * Math.sin(stepRad / 2));
  return Array.from({ length: count + 1 }, (_, i) => [
    radiusMm * Math.cos(i * stepRad),
    radiusMm * Math.sin(i * stepRad) * (isClockwise ? -1 : 1),
    zMm + (riseMm * i) / count,
  ]);
}

const screw = (hand: Hand): string =>
  `Wind it ${hand}-handed: ${hand === 'right' ? 'as' : 'opposite to'} the thread of an ordinary screw.`;

const HELIX = family({
  name: 'Helix on a disc',
  polarization: 'circular',
  sizes: {
    turns: { label: 'Turns', range: [1.5, 8], form: 'count' },
    diameterMm: { label: 'Helix diameter', range: [0.28, 0.36], role: 'tunes' },
    pitchMm: { label: 'Pitch', range: [0.12, 0.28] },
    reflectorMm: { label: 'Reflector diameter', range: [0.55, 1.3] },
    wallMm: WALL,
    gapMm: { label: 'Start above reflector', range: [0.02, 0.08], role: 'fixed' },
    wireMm: WIRE,
  },
  usual: (fOverD) => ({
    turns: Math.round(clamp(11 * fOverD - 3, 2, 7)) + 0.25,
    diameterMm: 0.32,
    pitchMm: 0.2,
    reflectorMm: 0.75,
    wallMm: 0,
    gapMm: 0.03,
    wireMm: 0.012,
  }),
  metal({ turns, diameterMm, pitchMm, reflectorMm, wallMm, gapMm, wireMm }, hand) {
    const zMm = -Math.max(wallMm, gapMm + turns * pitchMm);
    const points = winding(turns, diameterMm, turns * pitchMm, zMm + gapMm, hand === 'left');
    return {
      wires: wireThrough([[points[0]![0], 0, zMm], ...points], wireMm / 2),
      fed: 0,
      sheets: [{ diameterMm: reflectorMm, zMm, wallMm }],
    };
  },
  advice: (hand) => `${screw(hand)} The connector's pin stands in the reflector, under the start of the wire.`,
});

const BACKFIRE = family({
  name: 'Backfire helix',
  polarization: 'circular',
  sizes: {
    turns: { label: 'Turns', range: [3, 10], form: 'count' },
    diameterMm: { label: 'Helix diameter', range: [0.28, 0.35], role: 'tunes' },
    pitchMm: { label: 'Pitch', range: [0.16, 0.28] },
    discMm: { label: 'Disc diameter', range: [0.24, 0.34] },
    gapMm: { label: 'Start behind disc', range: [0.02, 0.08], role: 'fixed' },
    wireMm: WIRE,
  },
  usual: () => ({ turns: 7, diameterMm: 0.32, pitchMm: 0.22, discMm: 0.29, gapMm: 0.04, wireMm: 0.012 }),
  // The wave leaves against the way that the wire is wound, so in the other hand.
  metal({ turns, diameterMm, pitchMm, discMm, gapMm, wireMm }, hand) {
    const points = winding(turns, diameterMm, -turns * pitchMm, -gapMm, hand === 'left');
    const [pin, arm] = wireThrough([[0, 0, 0], [0, 0, -gapMm], points[0]!], wireMm / 2);
    return {
      wires: [pin!, { ...arm!, segments: 3 }, ...wireThrough(points, wireMm / 2)],
      fed: 0,
      sheets: [{ diameterMm: discMm, zMm: 0, wallMm: 0 }],
    };
  },
  advice: (hand) =>
    `${screw(otherHand(hand))} The disc faces the dish, with the connector at its center. The cable, which the model leaves out, comes from the dish along the axis.`,
});

const BALANCED = 'Feed the gap through a balun, which the model leaves out, as it does the cable.';

const LOOP = family({
  name: 'Loop in a pan',
  polarization: 'linear',
  sizes: {
    loopMm: { label: 'Length of the loop', range: [0.9, 1.2], role: 'tunes' },
    heightMm: { label: 'Loop above floor', range: [0.06, 0.2], role: 'tunes' },
    reflectorMm: { label: 'Pan diameter', range: [0.55, 1.1] },
    wallMm: WALL,
    wireMm: WIRE,
  },
  usual: () => ({ loopMm: 0.987, heightMm: 0.102, reflectorMm: 0.72, wallMm: 0.24, wireMm: 0.012 }),
  metal({ loopMm, heightMm, reflectorMm, wallMm, wireMm }) {
    const zMm = -Math.max(wallMm, heightMm);
    const stepRad = (2 * Math.PI) / SEGMENTS_A_TURN;
    const radiusMm = loopMm / SEGMENTS_A_TURN / (2 * Math.sin(stepRad / 2));
    const points = Array.from({ length: SEGMENTS_A_TURN + 1 }, (_, i): Vector => {
      const angleRad = (i - 0.5) * stepRad;
      return [radiusMm * Math.cos(angleRad), radiusMm * Math.sin(angleRad), zMm + heightMm];
    });
    return { wires: wireThrough(points, wireMm / 2), fed: 0, sheets: [{ diameterMm: reflectorMm, zMm, wallMm }] };
  },
  advice: () => `The field lies along the wire at the gap. ${BALANCED}`,
});

const DIPOLE = family({
  name: 'Dipole with a reflector',
  polarization: 'linear',
  sizes: {
    lengthMm: { label: 'Dipole length', range: [0.38, 0.52], role: 'tunes' },
    heightMm: { label: 'Dipole above reflector', range: [0.1, 0.3], role: 'tunes' },
    reflectorMm: { label: 'Reflector diameter', range: [0.55, 1.3] },
    wallMm: WALL,
    wireMm: WIRE,
  },
  usual: () => ({ lengthMm: 0.425, heightMm: 0.182, reflectorMm: 0.8, wallMm: 0, wireMm: 0.012 }),
  metal({ lengthMm, heightMm, reflectorMm, wallMm, wireMm }) {
    const zMm = -Math.max(wallMm, heightMm);
    const end = (side: number): Vector => [0, (side * lengthMm) / 2, zMm + heightMm];
    return {
      wires: [{ fromMm: end(-1), toMm: end(1), radiusMm: wireMm / 2, segments: 11 }],
      fed: 5,
      sheets: [{ diameterMm: reflectorMm, zMm, wallMm }],
    };
  },
  advice: () => `The field lies along the dipole. ${BALANCED}`,
});

const PATCH_SIZES = {
  lengthMm: { label: 'Patch length', range: [0.38, 0.5], role: 'tunes' },
  widthMm: { label: 'Patch width', range: [0.36, 0.55], role: 'tunes' },
  heightMm: { label: 'Patch above reflector', range: [0.02, 0.07], role: 'tunes' },
  probeMm: { label: 'Probe from center', range: [0.05, 0.19], role: 'tunes' },
  reflectorMm: { label: 'Reflector diameter', range: [0.7, 1.3] },
  wallMm: WALL,
  wireMm: { ...WIRE, label: 'Probe diameter' },
} satisfies Record<string, WireSize>;

/** The probe stands `probeMm` along the length, and `asideMm` along the width. */
function patchOf(sizes: Record<keyof typeof PATCH_SIZES, number>, asideMm: number): Metal {
  const { lengthMm, widthMm, heightMm, probeMm, reflectorMm, wallMm, wireMm } = sizes;
  const zMm = -Math.max(wallMm, heightMm);
  return {
    wires: [
      { fromMm: [asideMm, probeMm, zMm], toMm: [asideMm, probeMm, zMm + heightMm], radiusMm: wireMm / 2, segments: 1 },
    ],
    fed: 0,
    sheets: [
      { diameterMm: reflectorMm, zMm, wallMm },
      { widthMm, lengthMm, zMm: zMm + heightMm },
    ],
  };
}

const PATCH = family({
  name: 'Air patch, linear',
  polarization: 'linear',
  sizes: PATCH_SIZES,
  usual: () => ({
    lengthMm: 0.443,
    widthMm: 0.45,
    heightMm: 0.035,
    probeMm: 0.086,
    reflectorMm: 0.8,
    wallMm: 0,
    wireMm: 0.018,
  }),
  metal: (sizes) => patchOf(sizes, 0),
  advice: () =>
    'The field lies along the length, as does the probe from the center. A longer patch resonates lower, and a probe nearer to the edge sees more resistance.',
});

const CIRCULAR_PATCH = family({
  name: 'Air patch, circular',
  polarization: 'circular',
  sizes: { ...PATCH_SIZES, probeMm: { ...PATCH_SIZES.probeMm, label: 'Probe from each center line' } },
  usual: () => ({
    lengthMm: 0.453,
    widthMm: 0.429,
    heightMm: 0.03,
    probeMm: 0.068,
    reflectorMm: 0.8,
    wallMm: 0,
    wireMm: 0.024,
  }),
  // The longer side resonates below the band and the shorter above it, so the field along the longer lags by 90°.
  metal: (sizes, hand) => patchOf(sizes, hand === 'right' ? sizes.probeMm : -sizes.probeMm),
  advice: (hand) =>
    `Seen from the dish with the patch's length upright, the probe is above the center and to the ${hand}. The length must stay the longer side. The axial ratio is good over only 1% of frequency, which is as much as the model may be off, so expect to trim.`,
});

export const WIRE_FAMILIES = {
  helix: HELIX,
  'helix-cup': {
    ...HELIX,
    name: 'Helix in a cup',
    usual: (fOverD) => ({ ...HELIX.usual(fOverD), reflectorMm: 0.9, wallMm: 0.15 }),
  },
  'backfire-helix': BACKFIRE,
  loop: LOOP,
  dipole: DIPOLE,
  patch: PATCH,
  'circular-patch': CIRCULAR_PATCH,
} satisfies Record<string, WireFamily> as Record<WireFamilyId, WireFamily>;

export const WIRE_FAMILY_IDS = [
  'helix',
  'helix-cup',
  'backfire-helix',
  'loop',
  'dipole',
  'patch',
  'circular-patch',
] as const;
export type WireFamilyId = (typeof WIRE_FAMILY_IDS)[number];
