import { z } from 'zod';
import { InputError } from '../../../base/errors.ts';
import { bounded, lengthSchema, validate } from '../../../base/validate.ts';
import { profileSchema, type WallPoint, type Profile } from '../profile/profile.ts';
import type { RoundFamily, Size, Sizes } from './family.ts';
import { CAN, CONE, CORRUGATED, SKOBELEV, W2IMU } from './horns.ts';
import { CHAPARRAL, SUPER_VE4MA, VE4MA } from './rings.ts';

const BY_ID = {
  can: CAN,
  ve4ma: VE4MA,
  'super-ve4ma': SUPER_VE4MA,
  chaparral: CHAPARRAL,
  w2imu: W2IMU,
  skobelev: SKOBELEV,
  cone: CONE,
  corrugated: CORRUGATED,
};
export type FamilyId = keyof typeof BY_ID;
export const FAMILIES = BY_ID as Record<FamilyId, RoundFamily>;
export const FAMILY_IDS = Object.keys(BY_ID) as FamilyId[];

const MAX_COUNT = 100;

function sizeSchema({ label, form }: Size): z.ZodNumber {
  const name = `The ${label.toLowerCase()}`;
  if (form !== 'count')
    return lengthSchema(name, { signed: -100_000, optional: 0, positive: 0.01 }[form ?? 'positive']);
  return bounded(`The number of ${label.toLowerCase()}`, 1, MAX_COUNT).int(`${name} must be a whole number.`);
}

const schemas = new Map<FamilyId, z.ZodType>();

/** Built when first needed, since all of them together would slow the start of every command. */
function sizesSchema(id: FamilyId): z.ZodType {
  const { name, sizes } = FAMILIES[id];
  if (!schemas.has(id)) {
    const shape = Object.fromEntries(Object.entries(sizes).map(([key, size]) => [key, sizeSchema(size)]));
    schemas.set(
      id,
      z.strictObject(shape, { error: `The sizes of this feed (${name}) are ${Object.keys(sizes).join(', ')}.` }),
    );
  }
  return schemas.get(id)!;
}

const kind = z.literal('round');

/** A well-known feed by its sizes, or any profile by its walls. */
export const roundSchema = z.lazy(() =>
  z.discriminatedUnion(
    'family',
    [
      z
        .object({ kind, family: z.enum(FAMILY_IDS), sizes: z.record(z.string(), z.number()) })
        .superRefine(({ family, sizes }, context) => {
          const issue = sizesSchema(family).safeParse(sizes).error?.issues[0];
          if (issue) context.addIssue({ code: 'custom', message: issue.message, path: ['sizes', ...issue.path] });
        }),
      z.object({ kind, family: z.literal('profile'), ...profileSchema.unwrap().shape }),
    ],
    { error: `A round feed's family must be one of these: ${FAMILY_IDS.join(', ')}, profile.` },
  ),
);
export type RoundGeometry = z.infer<typeof roundSchema>;
type SizedGeometry = Exclude<RoundGeometry, { family: 'profile' }>;

export const ownProfile = (profile: Profile): RoundGeometry => ({ kind: 'round', family: 'profile', ...profile });

const sizesOf = ({ family, sizes }: SizedGeometry): Sizes => validate(sizesSchema(family), sizes) as Sizes;

export function profileOf(geometry: RoundGeometry): Profile {
  if (geometry.family === 'profile') return geometry;
  const { sheets, solid } = FAMILIES[geometry.family];
  const sizes = sizesOf(geometry);
  if (sizes.wallMm > sizes.guideLengthMm) throw new InputError('The wall cannot be thicker than the guide is long.');
  return { walls: sheets && sizes.wallMm === 0 ? sheets(sizes) : [solid(sizes)] };
}

/** The inner faces of the sheets of a feed whose walls have a thickness, if it can be made from sheet. */
export function thickSheetsOf(geometry: RoundGeometry): { walls: WallPoint[][]; wallMm: number } | null {
  if (geometry.family === 'profile') return null;
  const { sheets } = FAMILIES[geometry.family];
  const sizes = sizesOf(geometry);
  return sheets && sizes.wallMm > 0 ? { walls: sheets(sizes), wallMm: sizes.wallMm } : null;
}
