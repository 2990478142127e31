import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '../../shared/base/errors.ts';
import { notice, type Notice } from '../../shared/base/notice.ts';
import { quoted } from '../../shared/base/text.ts';
import { kindOf, PRESETS, type FeedGeometry } from '../../shared/feed/kinds.ts';
import { ownPolarization } from '../../shared/feed/model/polarization.ts';
import { ownProfile } from '../../shared/feed/round/families/geometry.ts';
import { readProfile } from '../../shared/formats/profile/read-profile.ts';
import { HANDS, type Hand } from '../../shared/pattern/far-field.ts';
import { sizeName } from './feeds-as-flags.ts';
import { readTextFile } from '../files/files.ts';
import { decimal } from './arguments.ts';

type Settings = [name: string, value: number][];

export interface RoundFlags {
  profile?: string;
  preset?: string;
  size?: Settings;
  hand?: Hand;
}

function settings(text: string, earlier: Settings = []): Settings {
  const added = text.split(',').map((setting): Settings[number] => {
    const [name, value, ...rest] = setting.split('=');
    if (value === undefined || rest.length > 0) throw new InvalidArgumentError('Write it like wall=1,ring-depth=110.');
    return [name!.trim(), decimal(value)];
  });
  return [...earlier, ...added];
}

/** `others` are the command's other ways to give a feed, by their option names. */
export function withRoundFlags(command: Command, others: string[]): Command {
  const profile = new Option(
    '--profile <file>',
    'a round feed: lines of radius and z in mm, with an empty line between walls',
  );
  const preset = new Option('--preset <name>', 'a well-known feed, sized for the frequency and the dish');
  return command
    .addOption(profile.conflicts(['preset', ...others]))
    .addOption(preset.choices(PRESETS.map(({ id }) => id)).conflicts(others))
    .option('--size <name=mm,...>', "change a feed's sizes, as in wall=1,ring-depth=110", settings)
    .addOption(
      new Option('--hand <hand>', 'of a helix or a circular patch, after the dish (default: right)').choices(HANDS),
    );
}

/** The feed in a `--profile` file, and the frequency that its comment states. */
export function profileAt(path: string): {
  geometry: FeedGeometry;
  frequencyMhz: number | null;
} {
  const { profile, frequencyMhz } = readProfile(readTextFile(path));
  return { geometry: ownProfile(profile), frequencyMhz };
}

export const presetOf = (id: string, frequencyMhz: number, rimDeg: number): FeedGeometry =>
  PRESETS.find((preset) => preset.id === id)!.make(frequencyMhz, rimDeg);

/** Says so where no dish was given, and the preset's sizes depend on one. */
export function unsizedPreset({ preset, size, freq }: RoundFlags & { freq?: number }, dish: object | null): Notice[] {
  if (dish || size || preset === undefined || freq === undefined) return [];
  const [deep, shallow] = [64, 35].map((rimDeg) => JSON.stringify(presetOf(preset, freq, rimDeg)));
  return deep === shallow
    ? []
    : [notice('no-dish', 'No dish was given, so this feed is sized for f/D 0.4. Name yours with --dish.')];
}

export function withHand(geometry: FeedGeometry, frequencyMhz: number, hand?: Hand): FeedGeometry {
  if (hand === undefined) return geometry;
  if ('hand' in geometry && ownPolarization(geometry, frequencyMhz) === 'circular') return { ...geometry, hand };
  throw new InputError('--hand is for the presets of a helix or a circular patch.');
}

/** A feed of any kind with the sizes of `--size`. */
export function withSettings(geometry: FeedGeometry, frequencyMhz: number, changes: Settings = []): FeedGeometry {
  const kind = kindOf(geometry);
  return changes.reduce((changed, [name, value]) => {
    const keys = kind.dimensions(changed, frequencyMhz).map(({ key }) => key);
    const key = keys.find((candidate) => [candidate, sizeName(candidate)].includes(name));
    if (key) return kind.withDimension(changed, key, value);
    const known = keys.length > 0 ? `Its sizes are ${keys.map(sizeName).join(', ')}.` : 'It has no named sizes.';
    throw new InputError(`This feed has no size called ${quoted(name)}. ${known}`);
  }, geometry);
}
