// The waves that pass between a feed and its dish, summed over all round trips.
import type { Scatterer } from '../../feed/kind/scatterer.ts';
import { complex, plus, scaled, squaredSize, type Complex } from '../../numerics/complex.ts';
import { InputError } from '../../base/errors.ts';
import { WAVE, Waves, type Amplitudes, type Cloud } from './waves.ts';
import type { Workspace } from './workspace.ts';

/** Of the amplitudes that fall on the feed, where the feed is driven with a wave of one. */
const TOLERANCE = 2e-3;
const MAX_ROUND_TRIPS = 40;

/** Σ a·b, or with a conjugated. */
function dot(a: Amplitudes, b: Amplitudes, isConjugate = true): Complex {
  const sign = isConjugate ? -1 : 1;
  let re = 0;
  let im = 0;
  for (let i = 0; i < a.length; i += 2) {
    re += a[i]! * b[i]! - sign * a[i + 1]! * b[i + 1]!;
    im += a[i]! * b[i + 1]! + sign * a[i + 1]! * b[i]!;
  }
  return complex(re, im);
}

function addTo(sum: Amplitudes, part: Amplitudes, { re, im }: Complex): void {
  for (let i = 0; i < sum.length; i += 2) {
    sum[i]! += re * part[i]! - im * part[i + 1]!;
    sum[i + 1]! += re * part[i + 1]! + im * part[i]!;
  }
}

const sizeOf = (a: Amplitudes): number => Math.sqrt(dot(a, a).re);

/** A cause and its effect under some linear map. In a list of them, the causes are orthonormal. */
interface Pair {
  cause: Amplitudes;
  effect: Amplitudes;
}

/** Takes from `rest` what the pairs explain, and adds `sign` times their effects to `sum`. */
function explain(pairs: readonly Pair[], rest: Amplitudes, sum: Amplitudes, sign = 1): void {
  for (const { cause, effect } of pairs) {
    const share = dot(cause, rest);
    addTo(rest, cause, scaled(share, -1));
    addTo(sum, effect, scaled(share, sign));
  }
}

function normalized({ cause, effect }: Pair): Pair {
  const size = sizeOf(cause);
  return { cause: cause.map((value) => value / size), effect: effect.map((value) => value / size) };
}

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
  readonly #known: Pair[] = [];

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

  /**
   * `returned` gives the regular waves with which the dish answers outgoing ones. Plain round trips converge slowly in
   * a small dish, so each step takes the mix of all trips so far that leaves the least over (conjugate residuals).
   */
  exchange(returned: (outgoing: Amplitudes) => Amplitudes): Exchange {
    const { outgoing, reflection } = this.alone;
    const rest = returned(outgoing);
    const incident = new Float64Array(rest.length);
    const trips: Pair[] = [];
    while (!(sizeOf(rest) < TOLERANCE)) {
      if (trips.length === MAX_ROUND_TRIPS)
        throw new InputError('The wave between this feed and its dish does not settle.');
      const trip = { cause: rest.slice(), effect: rest.slice() };
      addTo(trip.cause, returned(this.#scattered(rest)), complex(-1));
      explain(trips, trip.cause, trip.effect, -1);
      trips.push(normalized(trip));
      explain(trips.slice(-1), rest, incident);
    }
    addTo(incident, rest, complex(1));
    const total = this.#scattered(incident);
    addTo(total, outgoing, complex(1));
    // By reciprocity the feed receives as it sends. Half of a regular wave runs inward.
    return { outgoing: total, reflection: plus(reflection, scaled(dot(outgoing, incident, false), 0.5)) };
  }

  #scattered(incident: Amplitudes): Amplitudes {
    const rest = incident.slice();
    const sum = new Float64Array(rest.length);
    explain(this.#known, rest, sum);
    if (sizeOf(rest) < TOLERANCE / 2) return sum;
    this.waves.light(this.#cloud, rest, WAVE.regular);
    const effect = this.#radiated(this.#scatterer.induced(this.#workspace.view(this.#cloud.vectors)));
    this.#known.push(normalized({ cause: rest, effect }));
    addTo(sum, effect, complex(1));
    return sum;
  }

  #radiated(currents: Float32Array): Amplitudes {
    this.#workspace.view(this.#cloud.vectors).set(currents);
    return this.waves.project(this.#cloud, WAVE.regular, this.#scatterer.symmetry === 'none' ? 1 : 4);
  }
}
