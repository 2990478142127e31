import { InputError } from '../../../base/errors.ts';
import { mm, notice, phrase, type Notice, type Phrase } from '../../../base/notice.ts';
import { maximum, minimum } from '../../../numerics/statistics.ts';
import { guideOf, type RoundGuide } from './guide.ts';
import { facesOf, networkOf, SAME_POINT, type Network } from './network.ts';
import { MAX_PROFILE_POINTS, describeStretch, type Profile } from './profile.ts';

/** A profile whose walls make a feed. */
export interface Body {
  network: Network;
  guide: RoundGuide;
  /** The plane to which phase is referred. */
  apertureZMm: number;
  warnings: Notice[];
}

export const tooLarge = (cause: Phrase): InputError => new InputError(phrase`The profile is too large: ${cause}.`);

function checkPoints(profile: Profile): void {
  const count = profile.walls.flat().length;
  if (count === 0) throw new InputError('The profile has no walls.');
  if (count > MAX_PROFILE_POINTS) throw tooLarge(`it has ${count} points, and the limit is ${MAX_PROFILE_POINTS}`);
  for (const [wall, points] of profile.walls.entries()) {
    const place = (i: number): string => describeStretch(profile, { wall, from: i, to: i });
    if (points.length === 0) throw new InputError(`Wall ${wall + 1} has no points.`);
    if (points.length === 1)
      throw new InputError(
        `The wall at ${place(0)} has only one point, and needs two or more.${profile.lines ? ' An empty line starts a new wall.' : ''}`,
      );
    const unreadable = points.findIndex((point) => !point.every(Number.isFinite));
    if (unreadable >= 0) throw new InputError(`The radius and z at ${place(unreadable)} must be numbers.`);
    const negative = points.findIndex(([radiusMm]) => radiusMm < -1e-6);
    if (negative >= 0)
      throw new InputError(`The radius at ${place(negative)} is negative. Give only one side of the axis.`);
  }
}

function openGuide(profile: Profile, network: Network, lambdaMm: number): RoundGuide {
  const guide = guideOf(network, lambdaMm);
  const lid = facesOf(network).sealedUpTo.get(guide.axisNode);
  if (lid === undefined) return guide;
  const { stretch } = network.edges.find(({ a, b }) => a === lid || b === lid)!;
  throw new InputError(
    `The mouth is closed: the wall at ${describeStretch(profile, stretch)} reaches the axis and seals the guide.`,
  );
}

export function bodyOf(profile: Profile, lambdaMm: number): Body {
  checkPoints(profile);
  const { network, warnings } = networkOf(profile, lambdaMm);
  if (network.edges.length === 0)
    throw new InputError('The profile has no wall of any size. Its lengths must be in mm.');
  const guide = openGuide(profile, network, lambdaMm);
  const frontZMm = maximum(network.nodes.map((node) => node[1]));
  const slackMm = 10 * SAME_POINT * lambdaMm;
  const isMisplaced = guide.frontZMm > slackMm || frontZMm < -slackMm;
  if (isMisplaced) {
    warnings.push(
      notice(
        'mouth-not-at-zero',
        phrase`The mouth is not at z = 0, so positions are measured from the feed's front, z = ${mm(frontZMm)}.`,
      ),
    );
  }
  return { network, guide, apertureZMm: isMisplaced ? frontZMm : 0, warnings };
}

/** A profile's shape where no frequency is known. Its first wall's narrowest tube sets the scale of what is negligible. */
export function shapeOfProfile(profile: Profile): Body {
  const widestMm = maximum(profile.walls.flat().map(([radiusMm]) => radiusMm));
  const tubesMm = (profile.walls[0] ?? []).flatMap(([radiusMm, zMm], i, wall) =>
    i > 0 && radiusMm > widestMm / 25 && Math.abs(zMm - wall[i - 1]![1]) > Math.abs(radiusMm - wall[i - 1]![0])
      ? [radiusMm]
      : [],
  );
  return bodyOf(profile, 2.7 * minimum([widestMm, ...tubesMm]));
}
