import { InputError } from '../../../base/errors.ts';
import { memoized } from '../../../base/memo.ts';
import { notice, phrase } from '../../../base/notice.ts';
import { rounded } from '../../../base/text.ts';
import {
  complex,
  minus,
  over,
  plus,
  polar,
  scaled,
  squaredSize,
  times,
  type Complex,
} from '../../../numerics/complex.ts';
import { powerToDb, wavelengthMm } from '../../../numerics/units.ts';
import type { FieldPlane } from '../../../pattern/far-field.ts';
import type { FeedSolution, MeshSetting } from '../../kind/kind.ts';
import type { Scatterer, Scatterers } from '../../kind/scatterer.ts';
import { checkProfile, narrowestBore, TE11_ROOT } from '../profile/check.ts';
import type { Profile } from '../profile/profile.ts';
import { meshBody, type RingMesh } from './mesh.ts';
import { RingSystem, type PrincipalPlanes } from './moments.ts';
import { currentsAt, FIRST_ORDER, partOf } from './points.ts';

// The currents that an offset dish adds to a round feed: every azimuthal order but the first, each with its own matrix.

const MAX_BYTES = 64e6;

/** None for a feed so large that its dish must be far larger still. */
function otherOrders(meshOf: () => RingMesh): NonNullable<Scatterer['others']> {
  const systemOf = memoized((order: number) => new RingSystem(order));
  let known: RingMesh | undefined;
  return (axis, highestOrder) => {
    const mesh = (known ??= meshOf());
    if (8 * highestOrder * mesh.unknowns ** 2 > MAX_BYTES) return [];
    const orders = Array.from({ length: highestOrder + 1 }, (_, order) => order).filter((order) => order !== 1);
    return orders.map((order) => {
      const family = { order, isSine: axis === 'x' || order % 2 === 1 };
      // With no admittance, the source carries no current.
      return partOf(mesh, family, (reactions) => systemOf(order).induced(mesh, reactions, complex(0)));
    });
  };
}

/** With less of the power getting out, the pattern would be that of the mesh's own leaks. */
const LEAST_RADIATED = 0.01;

/**
 * The source sees the guide ahead in parallel with the shorted stub behind. Admittances are relative to that of
 * TE11, which is β/η. `toGain` turns the radiation integrals into the root of gain. `matched` is the share of the admittance
 * that is left when a load in the source's place absorbs all that comes back.
 */
export function guideWaves(
  { source }: RingMesh,
  admittance: Complex,
): Record<'forward' | 'toGain' | 'reflection' | 'matched', Complex> {
  const beta = Math.sqrt(1 - (TE11_ROOT / source.radius) ** 2);
  const both = times(admittance, complex(0, (-2 * source.amplitude ** 2) / beta));
  const stub = complex(0, -1 / Math.tan(beta * source.fromBack));
  const ahead = minus(both, stub);
  const sum = plus(complex(1), ahead);
  const forward = times(scaled(over(sum, both), -source.amplitude / beta / 2), polar(1, -beta * source.toFront));
  return {
    forward,
    matched: over(minus(complex(1), stub), sum),
    toGain: over(complex(0, -Math.sqrt(Math.PI / beta)), forward),
    reflection: times(over(minus(complex(1), ahead), sum), polar(1, 2 * beta * source.toFront)),
  };
}

/** Steps in θ over 180°. A feed that reaches farther from its aperture's center has finer detail in its pattern. */
function thetaStepsOf({ segments }: RingMesh): number {
  const reach = Math.max(...segments.map(({ to }) => Math.hypot(to[0], to[1]))) / (2 * Math.PI);
  return reach > 10 ? 360 : reach > 5 ? 180 : 90;
}

/** The field varies only as cos 2φ and sin 2φ, so three planes hold all of it. */
function planesOf({ e, h }: PrincipalPlanes, toGain: Complex): FieldPlane[] {
  const [inE, inH] = [e, h].map((plane) => plane.map((value) => times(value, toGain))) as [Complex[], Complex[]];
  const none = inE.map(() => complex(0));
  const half = (combine: typeof plus): Complex[] => inE.map((value, i) => scaled(combine(value, inH[i]!), 0.5));
  return [
    { co: inH, cross: none },
    { co: half(plus), cross: half(minus) },
    { co: inE, cross: none },
  ];
}

/** Solves round feeds one after another. Keep one: its memory is used again. */
export class RoundSolver {
  readonly #system = new RingSystem();

  /** The squared field is the gain for the wave that runs toward the mouth, mismatch included. */
  solve(
    profile: Profile,
    frequencyMhz: number,
    setting: MeshSetting = 'default',
  ): Omit<FeedSolution<never>, 'geometry'> {
    const body = checkProfile(profile, frequencyMhz);
    const { warnings } = body;
    const mesh = meshBody(body, wavelengthMm(frequencyMhz), setting);
    const { admittance, ...planes } = this.#system.solve(mesh, thetaStepsOf(mesh));
    const { toGain, reflection } = guideWaves(mesh, admittance);
    const reflectionDb = powerToDb(squaredSize(reflection));
    if (!Number.isFinite(reflectionDb)) throw new Error('The solver broke down on this feed. Try the other mesh.');
    if (squaredSize(reflection) > 1 - LEAST_RADIATED) {
      throw new InputError(
        phrase`The feed sends nearly all of its power back down the guide. ${narrowestBore(profile, body, frequencyMhz)}`,
      );
    }
    if (reflectionDb > -10) {
      warnings.push(
        notice(
          'mouth-reflects',
          `The open end reflects ${rounded(reflectionDb)} dB. The figures assume that this is tuned out.`,
        ),
      );
    }
    if (mesh.isCoarse)
      warnings.push(
        notice(
          'coarse-mesh',
          'This feed is so large that it was solved on a coarser mesh, and its figures are less exact.',
        ),
      );
    const alongY = planesOf(planes, toGain);
    return {
      field: { frequencyMhz, alongY, alongX: alongY.toReversed() },
      reflection: { alongY: reflection, alongX: reflection },
      reflectionDb,
      mesh: { setting, unknowns: mesh.unknowns, reusedUnknowns: 0 },
      warnings,
    };
  }

  scatterers(profile: Profile, frequencyMhz: number, setting: MeshSetting): Scatterers {
    const system = this.#system;
    const body = checkProfile(profile, frequencyMhz);
    const meshAt = (density: MeshSetting): RingMesh => meshBody(body, wavelengthMm(frequencyMhz), density);
    const mesh = system.known(meshAt(setting));
    const { currents, admittance } = system.driven(mesh);
    const { forward, reflection, matched } = guideWaves(mesh, admittance);
    const wave: Scatterers['alongY'] = {
      ...partOf(mesh, FIRST_ORDER, (reactions) => system.induced(mesh, reactions, matched)),
      symmetry: 'round',
      driven: currentsAt(mesh, FIRST_ORDER, currents, over(complex(1), forward)),
      reflection,
      others: otherOrders(() => meshAt('draft')),
    };
    return { alongY: wave, alongX: wave };
  }
}
