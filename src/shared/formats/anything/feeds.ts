import { InputError } from '../../base/errors.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { validate } from '../../base/validate.ts';
import { fileGeometry } from '../../feed/file/kind.ts';
import { usualPolarization } from '../../feed/model/polarization.ts';
import { ownProfile } from '../../feed/round/families/geometry.ts';
import { checkProfile } from '../../feed/round/profile/check.ts';
import type { WallPoint } from '../../feed/round/profile/profile.ts';
import { feedSchema, type Dish, type Feed } from '../../records/equipment.ts';
import type { ReadOptions, SourceFile } from '../../records/import.ts';
import { isEquipmentJson, readEquipmentJson } from '../equipment/equipment-json.ts';
import { patternPlanes } from '../equipment/pattern-planes.ts';
import type { Imported } from '../imports.ts';
import { shapeOfDeck } from '../nec-deck/deck-feed.ts';
import { isNecDeck } from '../nec-deck/read-deck.ts';
import { readProfile } from '../profile/read-profile.ts';
import { headOf } from '../reading/format.ts';
import { Question } from '../reading/question.ts';

/** Feeds and dishes to save. */
export interface FileEquipment {
  feeds: Feed[];
  dishes: Dish[];
  warnings: Notice[];
}

/** The headings of a round feed's profile: a radius or a diameter, and z. */
const isProfileHeading = (line: string): boolean =>
  line.length < 80 &&
  /(?<![a-z])(?:r|radius|rho|dia|diameter)(?![a-z])/i.test(line) &&
  /(?<![a-z])z(?![a-z])/i.test(line) &&
  !/\d/.test(line);

/** A profile without headings begins with its back wall and its guide, which make a square corner as no cut does. */
function looksLikeProfile(text: string): boolean {
  if (text.length > 20_000) return false;
  try {
    const [wall] = readProfile(text).profile.walls as [WallPoint[]];
    if (wall.length < 3) return false;
    const [[firstMm, backMm], [guideMm, alsoBackMm], [wallMm, frontMm]] = wall as [WallPoint, WallPoint, WallPoint];
    return firstMm === 0 && guideMm > 0 && alsoBackMm === backMm && wallMm === guideMm && frontMm > backMm;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

const nameOf = (fileName: string): string =>
  fileName
    .replace(/\.\w{1,4}$/, '')
    .slice(0, 190)
    .trim() || 'Imported feed';

function known(frequencyMhz: number | null | undefined): number {
  if (frequencyMhz) return frequencyMhz;
  throw new Question('Which frequency is this feed for?', 'frequencyMhz');
}

function ofProfile({ name, text }: SourceFile, options: ReadOptions): FileEquipment {
  const { profile, frequencyMhz: statedMhz } = readProfile(text);
  const frequencyMhz = known(options.frequencyMhz ?? statedMhz);
  const { warnings } = checkProfile(profile, frequencyMhz);
  const geometry = ownProfile({ walls: profile.walls });
  return {
    feeds: [validate(feedSchema, { name: nameOf(name), frequencyMhz, geometry, polarization: 'linear' })],
    dishes: [],
    warnings,
  };
}

function ofDeck(file: SourceFile, options: ReadOptions): FileEquipment {
  const { warnings, ...shape } = shapeOfDeck(file, options.frequencyMhz ?? undefined);
  const polarization = usualPolarization(shape.geometry, shape.frequencyMhz);
  return { feeds: [validate(feedSchema, { name: nameOf(file.name), ...shape, polarization })], dishes: [], warnings };
}

/** What a shared file of equipment, a NEC deck or a round feed's profile holds. Undefined for any other file. */
export function equipmentOf(file: SourceFile, options: ReadOptions): FileEquipment | undefined {
  if (options.kind ?? options.format) return undefined;
  if (isEquipmentJson(file.text)) {
    const { feeds, dishes, station } = readEquipmentJson(file.text);
    return {
      feeds,
      dishes,
      warnings: station
        ? [notice('station-not-taken', "The file's station is not taken, since it would replace yours.")]
        : [],
    };
  }
  if (isNecDeck(file.text)) return ofDeck(file, options);
  const lines = headOf(file.text).split('\n', 200);
  const firstRow = lines.findIndex((line) => /^\W*\d/.test(line) && !/^\W*#/.test(line));
  const headings = lines.slice(0, Math.max(0, firstRow)).filter((line) => /[a-z]/i.test(line));
  return headings.slice(-2).some(isProfileHeading) || looksLikeProfile(file.text)
    ? ofProfile(file, options)
    : undefined;
}

/** A feed that is known only by its pattern. Its phase counts from the file's origin, and its size is not known. */
export function feedOfPattern(imported: readonly Imported[], options: ReadOptions): FileEquipment {
  const patterns = imported.filter(({ pattern }) => pattern);
  if (!patterns[0]) throw new InputError('Only a pattern can be saved as a feed.');
  const { planes, frequencyMhz: statedMhz, warnings } = patternPlanes(patterns);
  const frequencyMhz = known(options.frequencyMhz ?? statedMhz);
  const fileName = patterns[0].source.name.slice(0, 200);
  const geometry = fileGeometry(planes, { fileName, frequencyMhz, phaseReferenceMm: 0, widthMm: null });
  // Only a linear wave has an E-plane and an H-plane.
  const isCircular = patterns[0].pattern!.sphere && patterns[0].runs.every(({ run }) => !run.setup.plane);
  const polarization = isCircular ? 'circular' : 'linear';
  return {
    feeds: [validate(feedSchema, { name: nameOf(fileName), frequencyMhz, geometry, polarization })],
    dishes: [],
    warnings,
  };
}
