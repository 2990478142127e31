// The waves that pass between a feed and its dish, summed over all round trips.
import { InputError } from '../../base/errors.ts';
import type { CurrentFamily, OffsetAxis, ScattererPart, Scatterer } from '../../feed/kind/scatterer.ts';
import { complex, squaredSize, type Complex } from '../../numerics/complex.ts';
import { addMultiple, fixedPoint, projection, squaredNorm } from '../../numerics/fixed-point.ts';
import { WAVE, Waves, type Amplitudes, type FeedExtent, type Cloud } from './waves.ts';
import type { Workspace } from './workspace.ts';

/** Of the amplitudes that fall on the feed, where the feed is driven with a wave of one. */
const TOLERANCE = 2e-3;
const MAX_ROUND_TRIPS = 40;

const sizeOf = (a: Amplitudes): number => Math.sqrt(squaredNorm(a));

/** The feed's waves, and its reflection, with the dish there. */
export interface Exchange {
  outgoing: Amplitudes;
  reflection: Complex;
}

/** One part of a feed's currents. It is solved again only for a field that is unlike all that it has met. */
class PartWaves {
  readonly waves: Waves;
  readonly #workspace: Workspace;
  readonly #part: ScattererPart;
  readonly #copies: number;
  readonly #cloud: Cloud;
  /** Fields that are orthogonal to each other, and the waves into which the feed scatters each. */
  readonly #known: { incident: Amplitudes; squared: number; scattered: Amplitudes }[] = [];

  constructor(workspace: Workspace, bounds: FeedExtent, part: ScattererPart, copies: number) {
    this.waves = new Waves(workspace, bounds, part.families);
    this.#workspace = workspace;
    this.#part = part;
    this.#copies = copies;
    this.#cloud = { places: workspace.keep(part.places), vectors: workspace.reserve(2 * part.places.length) };
  }

  /** Adds the scattered waves to `sum`. */
  scatter(incident: Amplitudes, sum: Amplitudes, maySolve: boolean): void {
    const rest = incident.slice();
    for (const known of this.#known) {
      const [re, im] = projection(rest, known.incident, known.squared);
      addMultiple(rest, known.incident, -re, -im);
      addMultiple(sum, known.scattered, re, im);
    }
    if (!maySolve || sizeOf(rest) < TOLERANCE / 2) return;
    this.waves.light(this.#cloud, rest, WAVE.regular);
    const scattered = this.radiated(this.#part.induced(this.#workspace.view(this.#cloud.vectors)));
    this.#known.push({ incident: rest, squared: squaredNorm(rest), scattered });
    addMultiple(sum, scattered, 1, 0);
  }

  radiated(currents: Float32Array): Amplitudes {
    this.#workspace.view(this.#cloud.vectors).set(currents);
    return this.waves.project(this.#cloud, WAVE.regular, this.#copies);
  }
}

function ownFamilies({ symmetry }: Scatterer, highestOrder: number): CurrentFamily[] {
  const orders = Array.from({ length: (symmetry === 'round' ? 1 : highestOrder) + 1 }, (_, order) => order);
  if (symmetry === 'none') return orders.flatMap((order) => [true, false].map((isSine) => ({ order, isSine })));
  return orders.filter((order) => order % 2 === 1).map((order) => ({ order, isSine: true }));
}

/** A feed in terms of spherical waves. */
export class FeedWaves {
  readonly waves: Waves;
  readonly highestOrder: number;
  /** With no dish, for a wave of one into the port. */
  readonly alone: Exchange;
  /** The feed is lit from the side, but is too large for the currents which that excites to be solved. */
  readonly isSideLeftOut: boolean;
  readonly #parts: PartWaves[];
  /** Once set, the feed answers only from what it has met. */
  hasLearned = false;

  /** With an `axis`, it also scatters what an offset dish sends at it from the side. */
  constructor(workspace: Workspace, scatterer: Scatterer, bounds: FeedExtent, axis: OffsetAxis | null) {
    const { driven, reflection, efficiency = 1 } = scatterer;
    const own = { ...scatterer, families: ownFamilies(scatterer, bounds.order) };
    const parts = [own, ...((axis && scatterer.others?.(axis, bounds.order)) ?? [])];
    this.isSideLeftOut = axis !== null && scatterer.symmetry !== 'none' && parts.length === 1;
    const families = parts.flatMap((part) => part.families);
    this.#parts = parts.map((part) => new PartWaves(workspace, bounds, part, scatterer.symmetry === 'none' ? 1 : 4));
    this.waves = new Waves(workspace, bounds, families);
    this.highestOrder = Math.max(...families.map(({ order }) => order));
    const radiated = new Float64Array(this.waves.length);
    radiated.set(this.#parts[0]!.radiated(driven));
    const scale = Math.sqrt(efficiency * (1 - squaredSize(reflection))) / sizeOf(radiated);
    this.alone = { outgoing: radiated.map((value) => value * scale), reflection };
  }

  /** `returned` gives the regular waves with which the dish answers outgoing ones. */
  exchange(returned: (outgoing: Amplitudes) => Amplitudes): Exchange {
    const { outgoing, reflection } = this.alone;
    const first = returned(outgoing);
    const roundTrip = (incident: Amplitudes): Amplitudes => returned(this.#scattered(incident));
    const size = sizeOf(first);
    const incident = size < TOLERANCE ? first : fixedPoint(first, roundTrip, TOLERANCE / size, MAX_ROUND_TRIPS);
    if (!incident) throw new InputError('The wave between this feed and its dish does not settle.');
    const total = this.#scattered(incident);
    addMultiple(total, outgoing, 1, 0);
    // By reciprocity the feed receives as it sends. Half of a regular wave runs inward, and `projection` conjugates.
    const conjugate = outgoing.map((value, i) => (i % 2 ? -value : value));
    const [re, im] = projection(incident, conjugate, 2);
    return { outgoing: total, reflection: complex(reflection.re + re, reflection.im + im) };
  }

  #scattered(incident: Amplitudes): Amplitudes {
    const sum = new Float64Array(incident.length);
    let start = 0;
    for (const part of this.#parts) {
      const end = start + part.waves.length;
      part.scatter(incident.subarray(start, end), sum.subarray(start, end), !this.hasLearned);
      start = end;
    }
    return sum;
  }
}
