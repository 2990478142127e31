// The waves that pass between a feed and its dish, summed over all round trips.
import { InputError } from '../../base/errors.ts';
import type { Scatterer } from '../../feed/kind/scatterer.ts';
import { complex, squaredSize, type Complex } from '../../numerics/complex.ts';
import { addMultiple, fixedPoint, projection, squaredNorm } from '../../numerics/fixed-point.ts';
import { WAVE, Waves, type Amplitudes, type Cloud } from './waves.ts';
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

/** A feed in terms of spherical waves. It is solved again only for a field that is unlike all that it has met. */
export class FeedWaves {
  readonly waves: Waves;
  /** With no dish, for a wave of one into the port. */
  readonly alone: Exchange;
  readonly #workspace: Workspace;
  readonly #scatterer: Scatterer;
  readonly #cloud: Cloud;
  /** Fields that are orthogonal to each other, and the waves into which the feed scatters each. */
  readonly #known: { incident: Amplitudes; squared: number; scattered: Amplitudes }[] = [];
  /** Once set, the feed answers only from what it has met. */
  hasLearned = false;

  constructor(workspace: Workspace, scatterer: Scatterer) {
    const { places, driven, reflection, efficiency = 1 } = scatterer;
    this.#workspace = workspace;
    this.#scatterer = scatterer;
    this.waves = new Waves(workspace, scatterer);
    this.#cloud = { places: workspace.keep(places), vectors: workspace.reserve(driven.length) };
    const radiated = this.#radiated(driven);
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
    const rest = incident.slice();
    const sum = new Float64Array(rest.length);
    for (const known of this.#known) {
      const [re, im] = projection(rest, known.incident, known.squared);
      addMultiple(rest, known.incident, -re, -im);
      addMultiple(sum, known.scattered, re, im);
    }
    if (this.hasLearned || sizeOf(rest) < TOLERANCE / 2) return sum;
    this.waves.light(this.#cloud, rest, WAVE.regular);
    const scattered = this.#radiated(this.#scatterer.induced(this.#workspace.view(this.#cloud.vectors)));
    this.#known.push({ incident: rest, squared: squaredNorm(rest), scattered });
    addMultiple(sum, scattered, 1, 0);
    return sum;
  }

  #radiated(currents: Float32Array): Amplitudes {
    this.#workspace.view(this.#cloud.vectors).set(currents);
    return this.waves.project(this.#cloud, WAVE.regular, this.#scatterer.symmetry === 'none' ? 1 : 4);
  }
}
