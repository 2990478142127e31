import { basename } from 'node:path';
import { Option, type Command } from 'commander';
import type { GivenPattern } from '../../shared/answers/measured-station.ts';
import { InputError } from '../../shared/base/errors.ts';
import type { Notice } from '../../shared/base/notice.ts';
import type { FeedGeometry } from '../../shared/feed/kinds.ts';
import {
  bareGuide,
  defaultGuideLengthMm,
  isFlared,
  type HornGeometry,
} from '../../shared/feed/rectangular/shape/geometry.ts';
import { PHASE_SIGNS, type PhaseSign } from '../../shared/pattern/cut.ts';
import type { Polarization } from '../../shared/pattern/far-field.ts';
import type { Feed } from '../../shared/records/equipment.ts';
import { readTextFile } from '../files/files.ts';
import { decimal, numbers, parseGuideSides, positive, SIDES, type CommonOptions } from './arguments.ts';
import type { ReadFlags } from './read-flags.ts';
import { presetOf, profileAt, withHand, withRoundFlags, withSettings, type RoundFlags } from './round-flags.ts';

export const GUIDE_LENGTH_HELP = 'from the closed end to the flare (default: 1.73 wavelengths, 400 at 1296 MHz)';

export interface ShapeFlags extends RoundFlags {
  freq?: number;
  guide?: [number, number?];
  guideLength?: number;
  aperture?: [number, number?];
  flareLength?: number;
  flareStep?: number;
  ring?: [number, number, number];
  nec?: string;
  polarization?: Polarization;
}

export const HORN_FLAGS = ['guide', 'guideLength', 'aperture', 'flareLength', 'flareStep', 'ring'];
export const SHAPE_FLAGS = [...HORN_FLAGS, 'profile', 'preset', 'nec'];

/** The ways to give a feed by its shape. */
export function withShapeFlags(command: Command): Command {
  command
    .option('--guide <HxE>', "the guide's inside: H-plane × E-plane, or one side of a square", parseGuideSides)
    .option('--guide-length <mm>', GUIDE_LENGTH_HELP, positive)
    .option('--aperture <HxE>', 'H-plane × E-plane, or one side of a square', numbers(SIDES, [1, 2], '194x194'))
    .option('--flare-length <mm>', 'along the axis', decimal)
    .option('--flare-step <mm>', "where the flare slips over the guide: the guide's wall and half the play", decimal)
    .option(
      '--ring <diameter,depth,set-back>',
      'a choke ring',
      numbers(/,/, [3], '463,87,40: diameter, depth and set-back'),
    );
  return withRoundFlags(command, HORN_FLAGS);
}

export const savedFeedOption = (): Option =>
  new Option('--feed <name>', 'a saved feed, by name or number').conflicts(SHAPE_FLAGS);

function hornOf(
  flags: ShapeFlags,
  [guideMm, guideEMm = guideMm]: [number, number?],
  frequencyMhz: number,
): HornGeometry {
  const { guideLength = defaultGuideLengthMm(frequencyMhz), aperture, flareLength, flareStep, ring } = flags;
  const horn: HornGeometry = {
    ...bareGuide({ guideMm, guideEMm: guideEMm === guideMm ? undefined : guideEMm, guideLengthMm: guideLength }),
    ...(aperture && { apertureHMm: aperture[0], apertureEMm: aperture[1] ?? aperture[0] }),
    flareLengthMm: flareLength ?? 0,
    ...(flareStep && { flareStepMm: flareStep }),
    ring: ring ? { diameterMm: ring[0], depthMm: ring[1], setbackMm: ring[2] } : null,
  };
  if (flareLength === undefined && isFlared(horn)) {
    throw new InputError('An aperture larger than the guide needs --flare-length.');
  }
  if (flareStep && !isFlared(horn)) throw new InputError('--flare-step needs an aperture larger than the guide.');
  return horn;
}

export interface GivenShape {
  geometry: FeedGeometry;
  frequencyMhz: number;
}

/** The feed that the flags describe, or else the saved one, with the sizes of `--size`. A preset is made for `rimDeg`. */
export function feedShapeFrom(
  flags: ShapeFlags,
  saved: Feed | null,
  rimDeg: number,
  usualMhz?: number,
): GivenShape | null {
  const profile = flags.profile === undefined ? null : profileAt(flags.profile);
  if (flags.guide === undefined && HORN_FLAGS.some((name) => name in flags)) {
    throw new InputError('A flare, a ring or a guide length needs --guide.');
  }
  if (!profile && !saved && flags.preset === undefined && flags.guide === undefined) return null;
  const frequencyMhz = flags.freq ?? profile?.frequencyMhz ?? saved?.frequencyMhz ?? usualMhz;
  if (frequencyMhz === undefined) throw new InputError('Give the frequency with --freq.');
  const preset =
    flags.preset === 'patch' && (flags.polarization === 'circular' || flags.hand) ? 'circular-patch' : flags.preset;
  const geometry =
    flags.guide !== undefined
      ? hornOf(flags, flags.guide, frequencyMhz)
      : preset !== undefined
        ? presetOf(preset, frequencyMhz, rimDeg)
        : (profile ?? saved)!.geometry;
  return {
    geometry: withSettings(withHand(geometry, frequencyMhz, flags.hand), frequencyMhz, flags.size),
    frequencyMhz,
  };
}

export const deckOption = (): Option =>
  new Option('--nec <file>', 'a wire feed from a NEC-2 deck, looking along +z, with z = 0 as its aperture').conflicts([
    ...SHAPE_FLAGS.filter((flag) => flag !== 'nec'),
    'size',
    'hand',
  ]);

export async function deckShapeOf(path: string, givenMhz?: number): Promise<GivenShape & { warnings: Notice[] }> {
  const { shapeOfDeck } = await import('../../shared/formats/nec-deck/deck-feed.ts');
  return shapeOfDeck({ name: basename(path), text: readTextFile(path) }, givenMhz);
}

export interface PatternFlags extends CommonOptions, ReadFlags {
  pattern?: string[];
  runs?: number[];
  phaseReference?: number;
  phaseSign?: PhaseSign;
}

export const phaseSignOption = (): Option =>
  new Option('--phase-sign <sign>', 'plus for exp(+jωt), as a VNA gives it (default: auto)').choices(PHASE_SIGNS);

/** The ways to give a feed by its pattern. `others` are the flags that they rule out. */
export function withPatternFlags(command: Command, others: string[]): Command {
  const pattern = new Option('--pattern <file...>', 'a pattern from files in any format that `analyze` reads');
  const runs = new Option('--runs <numbers>', 'measured cuts from the logbook, one for each plane, as in 3,4');
  return command
    .addOption(pattern.conflicts(others))
    .addOption(runs.argParser((text) => text.split(',').map(positive)).conflicts(['pattern', ...others]))
    .option('--phase-reference <mm>', "where the pattern's phase refers to, ahead of the aperture", decimal)
    .addOption(phaseSignOption());
}

export function hasPattern({ pattern, runs, phaseReference, phaseSign }: PatternFlags): boolean {
  if ((pattern ?? runs) !== undefined) return true;
  if (phaseReference !== undefined) throw new InputError('--phase-reference goes with --pattern or --runs.');
  if (phaseSign !== undefined) throw new InputError('--phase-sign goes with --pattern or --runs.');
  return false;
}

/** The readers are loaded only here, so that a plain prediction starts sooner. */
export async function patternOfFlags(flags: PatternFlags): Promise<GivenPattern> {
  const terms = { frequencyMhz: flags.freq, phaseReferenceMm: flags.phaseReference, sign: flags.phaseSign };
  if (flags.pattern) {
    const { readPatternFiles } = await import('./pattern-input.ts');
    return { ...terms, imported: await readPatternFiles(flags.pattern, flags) };
  }
  const { withLogbookToRead } = await import('./logbook.ts');
  const runs = await withLogbookToRead(flags, (logbook) => (flags.runs ?? []).map((id) => logbook.runs.data(id)));
  return { ...terms, runs };
}

export async function fileShapeOf(
  flags: PatternFlags,
  widthMm: number | null,
): Promise<GivenShape & { warnings: Notice[] }> {
  const { patternAsFeed } = await import('../../shared/answers/measured-station.ts');
  const fileName = flags.pattern?.map((path) => basename(path)).join(', ') ?? `runs ${flags.runs?.join(', ')}`;
  return patternAsFeed(await patternOfFlags(flags), { fileName, widthMm });
}
