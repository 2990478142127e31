import { InputError } from '../../../base/errors.ts';
import { joined, mm, notice, phrase, type Notice, type Phrase } from '../../../base/notice.ts';
import { rounded } from '../../../base/text.ts';
import { wavelengthMm } from '../../../numerics/units.ts';
import { bodyOf, tooLarge, type Body } from './body.ts';
import type { RoundGuide } from './guide.ts';
import { distance } from './plane.ts';
import { describeStretch, type Profile } from './profile.ts';

/** The first zero of J₁′. TE11 is cut off where the guide's circumference is this many wavelengths. */
export const TE11_ROOT = 1.8411837813;
/** The first zero of J₁, which does the same for TM11. */
export const TM11_ROOT = 3.8317059702;
const OTHER_MODES = { TM01: 2.404826, TE21: 3.054237 };

/** What the solver takes, in wavelengths. */
const PROFILE_LIMITS = {
  narrowestGuide: 0.595,
  widestGuide: 3,
  widestFeed: 16,
  longestFeed: 40,
  allWalls: 200,
} as const;

function checkSize(profile: Profile, lambdaMm: number): void {
  const limit = (wavelengths: number): Phrase =>
    phrase`the limit is ${wavelengths} wavelengths, ${mm(wavelengths * lambdaMm)}`;
  let backMm = Infinity;
  let frontMm = -Infinity;
  let lengthMm = 0;
  for (const [wall, points] of profile.walls.entries()) {
    const place = (i: number): string => describeStretch(profile, { wall, from: i, to: i });
    for (const [i, point] of points.entries()) {
      if (2 * point[0] > PROFILE_LIMITS.widestFeed * lambdaMm) {
        throw tooLarge(
          phrase`at ${place(i)} it is ${mm(2 * point[0])} across, and ${limit(PROFILE_LIMITS.widestFeed)}`,
        );
      }
      backMm = Math.min(backMm, point[1]);
      frontMm = Math.max(frontMm, point[1]);
      if (frontMm - backMm > PROFILE_LIMITS.longestFeed * lambdaMm) {
        throw tooLarge(
          phrase`with ${place(i)} it is ${mm(frontMm - backMm)} long, and ${limit(PROFILE_LIMITS.longestFeed)}`,
        );
      }
      if (i > 0) lengthMm += distance(point, points[i - 1]!);
    }
  }
  if (lengthMm > PROFILE_LIMITS.allWalls * lambdaMm)
    throw tooLarge(phrase`its walls add up to ${mm(lengthMm)}, and ${limit(PROFILE_LIMITS.allWalls)}`);
}

function checkGuide(profile: Profile, guide: RoundGuide, lambdaMm: number): Notice[] {
  const diameterMm = 2 * guide.backRadiusMm;
  const across = diameterMm / lambdaMm;
  const size = phrase`is ${mm(diameterMm)} across, or ${rounded(across, 3)} wavelengths`;
  const named = phrase`The guide ${profile.lines ? `at ${describeStretch(profile, guide.stretch)} ` : ''}${size}`;
  const lengthMm = guide.frontZMm - guide.backZMm;
  // The source lies in the rear half.
  const narrowest = across + (Math.min(0, guide.slope) * lengthMm) / lambdaMm;
  if (narrowest < PROFILE_LIMITS.narrowestGuide) {
    const how = Math.PI * narrowest > TE11_ROOT ? 'too near' : 'below';
    const taper = narrowest < across ? ', and narrows' : '';
    throw new InputError(
      phrase`${named}${taper}: ${how} cutoff. It needs ${mm(PROFILE_LIMITS.narrowestGuide * lambdaMm)} at least.`,
    );
  }
  if (across > PROFILE_LIMITS.widestGuide) {
    const singleMm = (OTHER_MODES.TM01 / Math.PI) * lambdaMm;
    throw new InputError(
      phrase`${named}: it is multimode, and its pattern depends on the launcher. Start from a guide of about ${mm(singleMm)}.`,
    );
  }
  const warnings: Notice[] = [];
  const others = Object.entries(OTHER_MODES).flatMap(([mode, root]) => (Math.PI * across > root ? [mode] : []));
  if (Math.PI * across > TM11_ROOT) {
    warnings.push(
      notice(
        'multimode',
        joined([
          phrase`The guide ${size}, so it is multimode: TM11 travels in it too, and the pattern depends on the launcher and the`,
          'place of the closed end. The model launches pure TE11.',
        ]),
      ),
    );
  } else if (others.length > 0) {
    warnings.push(
      notice(
        'multimode',
        phrase`The guide ${size}, so it is multimode: a probe or septum can launch ${others.join(' and ')}, which the model leaves out.`,
      ),
    );
  } else if (across < 0.63)
    warnings.push(notice('near-cutoff', phrase`The guide ${size}, close to cutoff: match and phase will be touchy.`));
  if (Math.abs(guide.slope) > 0.005)
    warnings.push(
      notice('tapered-guide', 'The guide tapers from its closed end, so the reflection is only a rough figure.'),
    );
  if (lengthMm < 0.4 * lambdaMm) {
    warnings.push(
      notice(
        'short-guide',
        phrase`The guide is only ${mm(lengthMm)} long, so the probe itself will shape the pattern. The model launches pure TE11.`,
      ),
    );
  }
  return warnings;
}

/** Throws an InputError that names the line or the cause for a profile that cannot be solved. */
export function checkProfile(profile: Profile, frequencyMhz: number): Body {
  if (!(frequencyMhz > 0 && Number.isFinite(frequencyMhz)))
    throw new InputError('The frequency must be a number above zero.');
  const lambdaMm = wavelengthMm(frequencyMhz);
  checkSize(profile, lambdaMm);
  const body = bodyOf(profile, lambdaMm);
  return { ...body, warnings: [...body.warnings, ...checkGuide(profile, body.guide, lambdaMm)] };
}

/** Names the likely cause when next to nothing gets out of a feed. */
export function narrowestBore(profile: Profile, { network, guide }: Body, frequencyMhz: number): Phrase {
  const radiusOf = (node: number): number => network.nodes[node]![0];
  const { a, b, stretch } = network.edges
    .filter((edge) => Math.min(network.nodes[edge.a]![1], network.nodes[edge.b]![1]) > guide.backZMm)
    .reduce(
      (least, edge) =>
        Math.min(radiusOf(edge.a), radiusOf(edge.b)) < Math.min(radiusOf(least.a), radiusOf(least.b)) ? edge : least,
      network.edges.find((edge) => edge.stretch === guide.stretch)!,
    );
  const diameterMm = 2 * Math.min(radiusOf(a), radiusOf(b));
  const place = describeStretch(profile, stretch);
  if (diameterMm === 0) return `The wall at ${place} closes the mouth, or nearly.`;
  if (Math.PI * diameterMm > TE11_ROOT * wavelengthMm(frequencyMhz)) return 'Its mouth is closed, or nearly.';
  return phrase`At ${place} it narrows to ${mm(diameterMm)}, which is below cutoff.`;
}
