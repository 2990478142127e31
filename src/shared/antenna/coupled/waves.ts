// A feed's field as spherical waves F about a point on its axis. With k = η = 1, currents J radiate the outgoing waves
// −∫ F·J, with F regular, and light the point's surroundings with the regular waves −∫ F·J, with F outgoing.
// The squares of the outgoing waves' amplitudes add up to ∫ |E|² over a distant sphere.
import { InputError } from '../../base/errors.ts';
import type { CurrentFamily } from '../../feed/kind/scatterer.ts';
import { LANES, type KernelArray, type Workspace } from './workspace.ts';

/** Complex amplitudes, real part first, in the order of kernel/waves.ts. */
export type Amplitudes = Float64Array;

export const WAVE = { regular: 0, outgoing: 1, distant: 2 } as const;

/** A vector at each of some places. */
export interface Cloud {
  places: KernelArray;
  vectors: KernelArray;
}

const MAX_DEGREE = 160;

/** The least cylinder about the axis that holds a feed, and the sphere about its middle that does. In radians. */
export interface FeedExtent {
  /** From the feed's mouth. */
  centerZ: number;
  length: number;
  across: number;
  /** The waves describe the feed's field only outside this sphere. */
  radius: number;
  /** The highest that the feed radiates. */
  degree: number;
  order: number;
}

export function extentOf(places: Float32Array): FeedExtent {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 2; i < places.length; i += 3) {
    low = Math.min(low, places[i]!);
    high = Math.max(high, places[i]!);
  }
  const centerZ = (low + high) / 2;
  let across = 0;
  let radius = 0;
  for (let i = 0; i < places.length; i += 3) {
    const squared = places[i]! * places[i]! + places[i + 1]! * places[i + 1]!;
    const along = places[i + 2]! - centerZ;
    across = Math.max(across, squared);
    radius = Math.max(radius, squared + along * along);
  }
  across = Math.sqrt(across);
  radius = Math.sqrt(radius);
  // Beyond its argument, a Bessel function dies away on the scale of the argument's cube root.
  const degree = Math.ceil(radius + 2.2 * Math.cbrt(radius) + 1);
  if (degree > MAX_DEGREE) throw new InputError('This feed is too long to be solved together with its dish.');
  const order = Math.min(degree, Math.max(1, Math.floor(across + 1.5 * Math.cbrt(across) + 0.5)));
  return { centerZ, length: high - low, across, radius, degree, order };
}

/** The records of one order m, as kernel/waves.ts reads them. */
function familyTable({ order: m, isSine }: CurrentFamily, degree: number): number[] {
  let squared = m === 0 ? 1 / (4 * Math.PI) : 1 / (2 * Math.PI);
  for (let i = 1; i <= m; i++) squared *= (2 * i + 1) / (2 * i);
  const table = [m, Number(isSine), Math.sqrt(squared), 0];
  const rise = (n: number): number => Math.sqrt((4 * n * n - 1) / (n * n - m * m));
  for (let n = m; n <= degree; n++) {
    const root = Math.sqrt(n * (n + 1));
    table.push(rise(n + 1), n > m ? rise(n + 1) / rise(n) : 0, n > 0 ? 1 / root : 0, root);
  }
  return table;
}

/** Some families of the waves that one feed can radiate. Their amplitudes follow one another, family by family. */
export class Waves {
  /** Of the numbers in their amplitudes. */
  readonly length: number;
  readonly #centerZ: number;
  readonly #workspace: Workspace;
  readonly #table: KernelArray;
  readonly #amplitudes: KernelArray;

  constructor(workspace: Workspace, { centerZ, degree }: FeedExtent, families: readonly CurrentFamily[]) {
    const records = families.flatMap((family) => familyTable(family, degree));
    this.length = records.length - 4 * families.length;
    this.#centerZ = centerZ;
    this.#workspace = workspace;
    this.#table = workspace.keep([degree, families.length, 0, 0, ...records]);
    this.#amplitudes = workspace.reserve(this.length);
  }

  /** Writes the field, or its curl, into a cloud in whose coordinates the feed's mouth is at `mouthZ`. */
  light({ places, vectors }: Cloud, amplitudes: Amplitudes, kind: number, mouthZ = 0, isCurl = false): void {
    const { kernel } = this.#workspace;
    const table = this.#table.address;
    const centerZ = mouthZ + this.#centerZ;
    this.#workspace.view(this.#amplitudes).set(amplitudes);
    for (let i = 0; 3 * i < places.length; i += LANES) {
      const out = vectors.address + 24 * i;
      kernel.sumWaves(table, this.#amplitudes.address, places.address + 12 * i, centerZ, kind, isCurl, out);
    }
    // The spare lanes must carry no current when the cloud is next read.
    this.#workspace.view({ address: vectors.address + 4 * vectors.length, length: 6 * LANES }).fill(0);
  }

  /** −∫ F·J over a cloud of currents, which stands for `copies` such clouds. */
  project({ places, vectors }: Cloud, kind: number, copies: number, mouthZ = 0): Amplitudes {
    const { kernel } = this.#workspace;
    const table = this.#table.address;
    const centerZ = mouthZ + this.#centerZ;
    const sums = this.#workspace.view(this.#amplitudes).fill(0);
    for (let i = 0; 3 * i < places.length; i += LANES) {
      const currents = vectors.address + 24 * i;
      kernel.projectOnWaves(table, this.#amplitudes.address, places.address + 12 * i, centerZ, kind, currents);
    }
    const amplitudes = new Float64Array(sums.length);
    for (let i = 0; i < sums.length; i++) amplitudes[i] = -copies * sums[i]!;
    return amplitudes;
  }
}
